// A 2x2 mesh under endless traffic. Green lights once every node has heard from every node, with
// each beat right. Red takes over at the first wrong beat or long silence, until the button is pressed.
module self_test (
  input  wire clk,
  input  wire button_n,
  output wire led_green_n,
  output wire led_red_n
);
  // An iCE40 starts with its flip-flops at zero. Its block RAMs need a few microseconds more.
  reg [1:0] pressed = 2'd0;
  reg [7:0] settling = 8'd0;
  wire rst = !settling[7];

  always @(posedge clk) begin
    pressed <= {pressed[0], !button_n};
    if (pressed[1]) settling <= 8'd0;
    else if (rst) settling <= settling + 8'd1;
  end

  // Sources pause in a quarter of the cycles, and sinks stall in half of them.
  reg [15:0] noise;
  always @(posedge clk) begin
    if (rst) noise <= 16'd1;
    else noise <= {noise[14:0], noise[15] ^ noise[14] ^ noise[12] ^ noise[3]};
  end

  wire [31:0] s_tdata, m_tdata;
  wire [7:0]  s_tdest, m_tid;
  wire [3:0]  s_tvalid, s_tready, s_tlast, m_tvalid, m_tready, m_tlast;
  wire [3:0]  bad_dest, heard_all, wrong;

  noc_network noc (
    .clk(clk), .rst(rst), .bad_dest(bad_dest),
    .s_axis_tvalid(s_tvalid), .s_axis_tready(s_tready),
    .s_axis_tdata(s_tdata), .s_axis_tlast(s_tlast), .s_axis_tdest(s_tdest),
    .m_axis_tvalid(m_tvalid), .m_axis_tready(m_tready),
    .m_axis_tdata(m_tdata), .m_axis_tlast(m_tlast), .m_axis_tid(m_tid)
  );

  // Every pair of nodes must get a frame through between one deadline and the next.
  reg [9:0] timer;
  wire deadline = &timer;

  genvar n;
  generate
    for (n = 0; n < 4; n = n + 1) begin : node
      assign m_tready[n] = noise[4*n];

      frame_source #(.NODE(n)) source (
        .clk(clk), .rst(rst), .pause(noise[4*n+1] && noise[4*n+3]),
        .tvalid(s_tvalid[n]), .tready(s_tready[n]),
        .tdata(s_tdata[8*n +: 8]), .tlast(s_tlast[n]), .tdest(s_tdest[2*n +: 2])
      );
      frame_checker #(.NODE(n)) sink (
        .clk(clk), .rst(rst), .taken(m_tvalid[n] && m_tready[n]),
        .tdata(m_tdata[8*n +: 8]), .tlast(m_tlast[n]), .tid(m_tid[2*n +: 2]),
        .forget(deadline), .heard_all(heard_all[n]), .wrong(wrong[n])
      );
    end
  endgenerate

  reg judged, failed;
  always @(posedge clk) begin
    if (rst) begin
      timer  <= 10'd0;
      judged <= 1'b0;
      failed <= 1'b0;
    end else begin
      timer  <= timer + 10'd1;
      judged <= judged || deadline;
      failed <= failed || |wrong || |bad_dest || (deadline && !(&heard_all));
    end
  end

  assign led_green_n = !(judged && !failed);
  assign led_red_n   = !failed;
endmodule
