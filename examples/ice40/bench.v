// Runs the board from power-on until just after the first deadline, and looks at the LEDs.
module bench;
  parameter CYCLES = 1200;

  reg clk = 1'b0;
  wire led_green_n, led_red_n;

  self_test board (.clk(clk), .button_n(1'b1), .led_green_n(led_green_n), .led_red_n(led_red_n));

  initial begin
    repeat (2 * CYCLES) #1 clk = !clk;
    if ({led_green_n, led_red_n} === 2'b01) $display("PASS: the green LED is lit");
    else $fatal(1, "FAIL: green is %b and red is %b", !led_green_n, !led_red_n);
  end
endmodule
