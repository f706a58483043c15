// Faults to plant in Verilog. They use only a module's pins, so they outlive changes to its logic.

function editBody(module, edit) {
  return (verilog) => {
    const found = new RegExp(`^(module ${module} \\(.*?^\\);\n)(.*?)^endmodule`, 'ms').exec(
      verilog,
    );
    if (!found) throw new Error(`there is no module ${module} to plant a fault in`);
    const [whole, header, body] = found;
    return verilog.replace(whole, () => `${header}${edit(header, body)}endmodule`);
  };
}

function renamed(body, pin, name) {
  const edited = body.replaceAll(new RegExp(`(?<![.\\w])${pin}\\b`, 'g'), name);
  if (edited === body) throw new Error(`the module never uses ${pin}`);
  return edited;
}

/** The module sees `expression` in place of an input. `lines` declare what that needs. */
export function misread(module, pin, expression, lines = []) {
  return editBody(module, (header, body) => {
    const [, range] = new RegExp(`input +wire +(\\[\\d+:0\\] +|)${pin}\\b`).exec(header);
    const wire = `wire ${range} faulty = ${expression};`;
    return [...lines, wire, renamed(body, pin, 'faulty')].join('\n');
  });
}

export function swap(module, one, other) {
  return editBody(module, (_header, body) =>
    renamed(renamed(renamed(body, one, 'swapped'), other, one), 'swapped', other),
  );
}
