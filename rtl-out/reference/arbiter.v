// noc_arbiter: 4-input round-robin arbiter
//
// Made by: nocgen arbiter
//
// Guarantees
// - One clock, clk. Reset, rst, is synchronous and active high, and one cycle of it is enough.
// - grant is one-hot or zero, and follows req in the same cycle.
// - Whenever there is a request, one is granted.
// - Priority moves only at a clock edge with advance high and a grant.
// - Input 0 is served first after reset, and then the first request after the last winner.
// - Until advance, a new request of higher priority takes the grant.
// - A request that stays up waits for at most 3 grants to others.
//
// Ports
//   input             clk
//   input             rst
//   input  [3:0]      req
//   input             advance
//   output [3:0]      grant

// An arbiter of 4 inputs: round-robin.
module noc_arbiter (
  input  wire       clk,
  input  wire       rst,
  input  wire [3:0] req,
  input  wire       advance, // the grant is used: move the priority on
  output wire [3:0] grant    // one-hot or zero
);
  reg [2:0] after; // which of inputs 1 to 3 lie above the last winner

  // Where the winner is.
  wire below1_term = ~((req[2] & after[1]) | (req[3] & after[2]));
  wire below1 = below1_term & ~(req[1] & after[0]) & req[0];
  wire below2 = ((req[0] | req[1]) & below1_term) | (req[1] & after[0]);
  wire below3 =
      ((req[0] | req[1] | req[2])
          & ~((req[1] & after[0]) | (req[2] & after[1]) | (req[3] & after[2])))
      | (req[1] & after[0])
      | (req[2] & after[1]);

  assign grant =
      {req[3]
       & ~below3,
       (after[1] | ~(req[3] & after[2]))
       & ~below2
       & req[2],
       below2
       & ~below1,
       below1};

  always @(posedge clk) begin
    if (rst) begin
      after <= 3'd0;
    end else begin
      if (advance & (|req)) after <= {below3, below2, below1};
    end
  end
endmodule
