// Knows what each frame_source sends to this node next, and so finds a beat that is lost,
// repeated, changed, out of order or meant for another node.
module frame_checker #(
  parameter [1:0] NODE = 0
) (
  input  wire       clk,
  input  wire       rst,
  input  wire       taken,      // tvalid and tready
  input  wire [7:0] tdata,
  input  wire       tlast,
  input  wire [1:0] tid,
  input  wire       forget,     // starts listening for every sender again
  output wire       heard_all,  // a whole frame came from each since then
  output reg        wrong
);
  reg [15:0] rounds;  // four bits for each sender
  reg [1:0]  beat;
  reg [3:0]  heard;

  wire [3:0] round = rounds[4*tid +: 4];
  wire [7:0] expected_data = {round, NODE, beat} ^ {4{tid}};
  wire       expected_last = beat == round[1:0];

  assign heard_all = &heard;

  always @(posedge clk) begin
    if (rst) begin
      rounds <= 16'd0;
      beat   <= 2'd0;
      heard  <= 4'd0;
      wrong  <= 1'b0;
    end else begin
      if (forget) heard <= 4'd0;
      if (taken) begin
        wrong <= wrong || tdata != expected_data || tlast != expected_last;
        beat  <= tlast ? 2'd0 : beat + 2'd1;
      end
      if (taken && tlast) begin
        rounds[4*tid +: 4] <= round + 4'd1;
        heard[tid] <= 1'b1;
      end
    end
  end
endmodule
