// Sends rounds of frames for ever: in each round, one frame to every node in turn.
// A frame has round[1:0] + 1 beats, and each beat says where it belongs.
module frame_source #(
  parameter [1:0] NODE = 0
) (
  input  wire       clk,
  input  wire       rst,
  input  wire       pause,   // leaves a gap before the next beat
  output reg        tvalid,
  input  wire       tready,
  output wire [7:0] tdata,
  output wire       tlast,
  output reg  [1:0] tdest
);
  reg [3:0] round;
  reg [1:0] beat;

  assign tdata = {round, tdest, beat} ^ {4{NODE}};
  assign tlast = beat == round[1:0];

  always @(posedge clk) begin
    if (rst) begin
      tvalid <= 1'b0;
      {round, tdest, beat} <= 8'd0;
    end else begin
      if (!tvalid || tready) tvalid <= !pause;
      if (tvalid && tready) begin
        beat <= tlast ? 2'd0 : beat + 2'd1;
        if (tlast) {round, tdest} <= {round, tdest} + 6'd1;
      end
    end
  end
endmodule
