// Each fault replaces some outputs of the interconnect in soc.ts, and has the report that it must cause.
const fault = (what, pins, report) => ({ what, pins, report });

export const SWAPPED_IDS = fault(
  'answers of two subordinates in the wrong order',
  { s_axi_cpu_rid: "s_axi_cpu_rid ^ 3'd1" },
  /^s_axi_cpu_rvalid: .* oldest transaction of ID 0, but got one that ram has not given/,
);

export const LOST_ANSWER = fault(
  'a write that is never answered',
  { s_axi_cpu_bvalid: "1'b0" },
  /^s_axi_cpu_bvalid: .* end of the drain/,
);

export const WIDE_STROBES = fault(
  'strobes outside a narrow beat',
  { m_axi_ram_wstrb: "8'hff" },
  /^m_axi_ram_wstrb: .* own lanes/,
);

export const OF_PROTOCOL = [
  fault(
    'read data that changes while it waits',
    { s_axi_cpu_rdata: 's_axi_cpu_rdata ^ {64{odd && !s_axi_cpu_rready}}' },
    /^s_axi_cpu_rdata: .* stay until it is taken, but got another value/,
  ),
  fault(
    'an address that is withdrawn',
    { m_axi_ram_awvalid: 'm_axi_ram_awvalid && (odd || m_axi_ram_awready)' },
    /^m_axi_ram_awvalid: .* stay until it is taken, but got no beat/,
  ),
  fault('a write without wlast', { m_axi_ram_wlast: "1'b0" }, /^m_axi_ram_wlast: .* got it low/),
  fault(
    'a DECERR of one beat for a longer read',
    { s_axi_cpu_rlast: 's_axi_cpu_rlast || &s_axi_cpu_rresp' },
    /^s_axi_cpu_rlast: .* got it high in beat/,
  ),
  fault(
    'an answer in the cycle of its request',
    { s_axi_debug_rvalid: 's_axi_debug_rvalid || s_axi_debug_arvalid' },
    /^s_axi_debug_rvalid: expected an answer after its request/,
  ),
  fault(
    "an answer before the write's data",
    { s_axi_debug_bvalid: 's_axi_debug_bvalid || !s_axi_debug_awready' },
    /^s_axi_debug_bvalid: expected an answer after its write's last beat/,
  ),
  fault(
    'a reserved burst type',
    { m_axi_ram_arburst: "2'd3" },
    /^m_axi_ram_arvalid: expected a legal burst, but got the reserved/,
  ),
  fault('EXOKAY at a Lite port', { s_axi_debug_bresp: "2'd1" }, /^s_axi_debug_bresp: .*EXOKAY/),
];

export const OF_DELIVERY = [
  fault(
    'a lost bit of write data',
    { m_axi_ram_wdata: "m_axi_ram_wdata & ~64'h4000_0000_0000_0000" },
    /^m_axi_ram_wdata: expected the bytes for/,
  ),
  fault(
    'a lost strobe',
    { m_axi_rom_wstrb: "m_axi_rom_wstrb & 8'hef" },
    /^m_axi_rom_wstrb: expected the manager's strobes/,
  ),
  fault(
    'swapped lanes of read data beyond a crossing',
    { s_axi_camera_rdata: '{s_axi_camera_rdata[31:0], s_axi_camera_rdata[63:32]}' },
    /^s_axi_camera_rdata: expected the bytes from/,
  ),
  fault('a lost qos', { m_axi_ram_awqos: "4'd0" }, /^m_axi_ram_awqos: expected the manager's/),
  fault(
    'an offset in place of an address',
    { m_axi_ram_araddr: "m_axi_ram_araddr & 32'h3fff_ffff" },
    /^m_axi_ram_araddr: expected the manager's/,
  ),
  fault(
    "a manager's number that is lost",
    { m_axi_ram_arid: "m_axi_ram_arid | 5'h18" },
    /^m_axi_ram_arvalid: expected a request that a manager made/,
  ),
  fault(
    'a hidden SLVERR',
    { s_axi_cpu_bresp: "s_axi_cpu_bresp == 2'd2 ? 2'd0 : s_axi_cpu_bresp" },
    /^s_axi_cpu_bresp: expected the response of \w+, 0x2, but got 0x0/,
  ),
  fault(
    'a SLVERR for an unmapped address',
    { s_axi_debug_rresp: "s_axi_debug_rresp == 2'd3 ? 2'd2 : s_axi_debug_rresp" },
    /^s_axi_debug_rresp: expected DECERR for an unmapped address/,
  ),
  fault(
    "a Lite burst that stays in its beat's first word",
    { m_axi_uart_araddr: "m_axi_uart_araddr & ~32'h4" },
    /^m_axi_uart_ar(addr|valid): expected (the burst's next address|a request that)/,
  ),
  fault('a lost prot at a Lite port', { m_axi_uart_awprot: "3'd0" }, /^m_axi_uart_awprot/),
];

export const FAULTS = [SWAPPED_IDS, LOST_ANSWER, WIDE_STROBES, ...OF_PROTOCOL, ...OF_DELIVERY];
