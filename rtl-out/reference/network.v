// noc_network: 2-router mesh with xy routing, 1 VC of 4 flits and 8 payload bits
//
// Made by: nocgen network --size 2 --vcs 1 --width 8
//
// Guarantees
// - One clock, clk. Reset, rst, is synchronous and active high, and one cycle of it is enough.
// - The network cannot deadlock: its channel dependency graph has no cycle.
// - A frame has any length, may pause midway, and may be addressed to its own sender. The tdest of
//   its first beat counts.
// - It arrives once, whole, and never interleaved with another. A sink may stall for any time.
// - Frames of one sender and destination keep their order.
// - A frame for a node that does not exist is swallowed, and bad_dest is high for one cycle.
// - No output depends on an input in the same cycle.
// - An idle hop takes 2 cycles with its link. A VC carries one flit per cycle, with no gap between
//   packets.
//
// Ports
//   input             clk
//   input             rst
//   input  [15:0]     s_axis_tdata
//   input  [1:0]      s_axis_tvalid
//   input  [1:0]      s_axis_tlast
//   input  [1:0]      s_axis_tdest
//   input  [1:0]      m_axis_tready
//   output [1:0]      s_axis_tready
//   output [15:0]     m_axis_tdata
//   output [1:0]      m_axis_tvalid
//   output [1:0]      m_axis_tlast
//   output [1:0]      m_axis_tid
//   output [1:0]      bad_dest
//
// Flit
//   [7:0]      data     payload
//   [8]        source   the sender's node number
//   [9]        dest_x   the destination's x
//   [10]       last     marks a packet's final flit

// Each AXI4-Stream signal is a vector of all endpoints, with endpoint 0 in the low bits.
module noc_network (
  input  wire        clk,
  input  wire        rst,
  input  wire [15:0] s_axis_tdata,
  input  wire [1:0]  s_axis_tvalid,
  input  wire [1:0]  s_axis_tlast,
  input  wire [1:0]  s_axis_tdest,  // the node to deliver to
  input  wire [1:0]  m_axis_tready,
  output wire [1:0]  s_axis_tready,
  output wire [15:0] m_axis_tdata,
  output wire [1:0]  m_axis_tvalid,
  output wire [1:0]  m_axis_tlast,
  output wire [1:0]  m_axis_tid,    // the node that sent the frame
  output wire [1:0]  bad_dest       // a frame for no node was swallowed
);
  wire r0_local_credit;
  wire r0_local_valid;
  wire [10:0] r0_local_flit;
  wire r1_local_credit;
  wire r1_local_valid;
  wire [10:0] r1_local_flit;
  wire r1_west_valid;
  wire [10:0] r1_west_flit;
  wire r1_west_credit;

  wire injector0_tready;
  wire injector0_bad_dest;
  wire injector0_valid;
  wire [10:0] injector0_flit;
  noc_network_injector injector0 (
    .clk      (clk),
    .rst      (rst),
    .node     (1'b0),
    .tvalid   (s_axis_tvalid[0]),
    .tdata    (s_axis_tdata[7:0]),
    .tdest    (s_axis_tdest[0]),
    .tlast    (s_axis_tlast[0]),
    .credit   (r0_local_credit),
    .tready   (injector0_tready),
    .bad_dest (injector0_bad_dest),
    .valid    (injector0_valid),
    .flit     (injector0_flit)
  );

  wire ejector0_credit;
  wire ejector0_tvalid;
  wire [7:0] ejector0_tdata;
  wire ejector0_tlast;
  wire ejector0_tid;
  noc_network_ejector ejector0 (
    .clk    (clk),
    .rst    (rst),
    .valid  (r0_local_valid),
    .flit   (r0_local_flit),
    .tready (m_axis_tready[0]),
    .credit (ejector0_credit),
    .tvalid (ejector0_tvalid),
    .tdata  (ejector0_tdata),
    .tlast  (ejector0_tlast),
    .tid    (ejector0_tid)
  );

  wire injector1_tready;
  wire injector1_bad_dest;
  wire injector1_valid;
  wire [10:0] injector1_flit;
  noc_network_injector injector1 (
    .clk      (clk),
    .rst      (rst),
    .node     (1'b1),
    .tvalid   (s_axis_tvalid[1]),
    .tdata    (s_axis_tdata[15:8]),
    .tdest    (s_axis_tdest[1]),
    .tlast    (s_axis_tlast[1]),
    .credit   (r1_local_credit),
    .tready   (injector1_tready),
    .bad_dest (injector1_bad_dest),
    .valid    (injector1_valid),
    .flit     (injector1_flit)
  );

  wire ejector1_credit;
  wire ejector1_tvalid;
  wire [7:0] ejector1_tdata;
  wire ejector1_tlast;
  wire ejector1_tid;
  noc_network_ejector ejector1 (
    .clk    (clk),
    .rst    (rst),
    .valid  (r1_local_valid),
    .flit   (r1_local_flit),
    .tready (m_axis_tready[1]),
    .credit (ejector1_credit),
    .tvalid (ejector1_tvalid),
    .tdata  (ejector1_tdata),
    .tlast  (ejector1_tlast),
    .tid    (ejector1_tid)
  );

  wire r0_east_valid;
  wire [10:0] r0_east_flit;
  wire r0_east_credit;
  wire router0_west_out_valid;
  wire [10:0] router0_west_out_flit;
  wire router0_west_in_credit;
  noc_network_router router0 (
    .clk              (clk),
    .rst              (rst),
    .position_x       (1'b0),
    .local_in_valid   (injector0_valid),
    .local_in_flit    (injector0_flit),
    .local_out_credit (ejector0_credit),
    .east_in_valid    (r1_west_valid),
    .east_in_flit     (r1_west_flit),
    .east_out_credit  (r1_west_credit),
    .west_in_valid    (1'b0),
    .west_in_flit     (11'd0),
    .west_out_credit  (1'b0),
    .local_out_valid  (r0_local_valid),
    .local_out_flit   (r0_local_flit),
    .local_in_credit  (r0_local_credit),
    .east_out_valid   (r0_east_valid),
    .east_out_flit    (r0_east_flit),
    .east_in_credit   (r0_east_credit),
    .west_out_valid   (router0_west_out_valid),
    .west_out_flit    (router0_west_out_flit),
    .west_in_credit   (router0_west_in_credit)
  );

  wire router1_east_out_valid;
  wire [10:0] router1_east_out_flit;
  wire router1_east_in_credit;
  noc_network_router router1 (
    .clk              (clk),
    .rst              (rst),
    .position_x       (1'b1),
    .local_in_valid   (injector1_valid),
    .local_in_flit    (injector1_flit),
    .local_out_credit (ejector1_credit),
    .east_in_valid    (1'b0),
    .east_in_flit     (11'd0),
    .east_out_credit  (1'b0),
    .west_in_valid    (r0_east_valid),
    .west_in_flit     (r0_east_flit),
    .west_out_credit  (r0_east_credit),
    .local_out_valid  (r1_local_valid),
    .local_out_flit   (r1_local_flit),
    .local_in_credit  (r1_local_credit),
    .east_out_valid   (router1_east_out_valid),
    .east_out_flit    (router1_east_out_flit),
    .east_in_credit   (router1_east_in_credit),
    .west_out_valid   (r1_west_valid),
    .west_out_flit    (r1_west_flit),
    .west_in_credit   (r1_west_credit)
  );

  assign s_axis_tready = {injector1_tready, injector0_tready};
  assign m_axis_tdata = {ejector1_tdata, ejector0_tdata};
  assign m_axis_tvalid = {ejector1_tvalid, ejector0_tvalid};
  assign m_axis_tlast = {ejector1_tlast, ejector0_tlast};
  assign m_axis_tid = {ejector1_tid, ejector0_tid};
  assign bad_dest = {injector1_bad_dest, injector0_bad_dest};

  wire unused = &{1'b0, router0_west_out_valid, router0_west_out_flit, router0_west_in_credit,
      router1_east_out_valid, router1_east_out_flit, router1_east_in_credit};
endmodule

// A two-stage router. Allocation in one cycle; buffer read, crossbar and link in the next.
module noc_network_router (
  input  wire        clk,
  input  wire        rst,
  input  wire        position_x,
  input  wire        local_in_valid,
  input  wire [10:0] local_in_flit,
  input  wire        local_out_credit,
  input  wire        east_in_valid,
  input  wire [10:0] east_in_flit,
  input  wire        east_out_credit,
  input  wire        west_in_valid,
  input  wire [10:0] west_in_flit,
  input  wire        west_out_credit,
  output wire        local_out_valid,
  output wire [10:0] local_out_flit,
  output wire        local_in_credit,
  output wire        east_out_valid,
  output wire [10:0] east_out_flit,
  output wire        east_in_credit,
  output wire        west_out_valid,
  output wire [10:0] west_out_flit,
  output wire        west_in_credit
);
  reg       local_popped_last;
  reg       east_popped_last;
  reg       west_popped_last;
  reg       local_vc0_was_in_packet;
  reg       east_vc0_was_in_packet;
  reg       west_vc0_was_in_packet;
  reg [2:0] watched_port;            // one-hot
  reg [5:0] waited;                  // cycles that the watched head has waited
  reg       reserving;
  reg       local_reserved;
  reg       east_reserved;
  reg       west_reserved;
  reg       local_claimed;           // wanted by through traffic
  reg [2:0] local_crossbar;          // one-hot by source
  reg       east_crossbar;           // one-hot by source
  reg       west_crossbar;           // one-hot by source

  wire local_pop;
  wire east_pop;
  wire west_pop;
  wire local_send;
  wire local_last;
  wire east_send;
  wire east_last;
  wire west_send;
  wire west_last;

  wire local_x_lower = local_in_flit[9] < position_x;
  wire local_x_higher = position_x < local_in_flit[9];
  wire local_to_east = local_x_higher;
  wire local_to_west = local_x_lower;
  wire [1:0] local_exit = {local_to_west, local_to_east};

  wire local_buffer_front_valid;
  wire [2:0] local_buffer_front_control;
  wire [9:0] local_buffer_popped_data;
  noc_network_input_buffer local_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (local_in_valid),
    .control       ({local_exit, local_in_flit[10]}),
    .data          (local_in_flit[9:0]),
    .pop           (local_pop),
    .front_valid   (local_buffer_front_valid),
    .front_control (local_buffer_front_control),
    .popped        (local_in_credit),
    .popped_data   (local_buffer_popped_data)
  );

  wire east_vc0_to_local;
  wire east_buffer_front_control;
  wire [8:0] east_buffer_popped_data;
  noc_network_input_buffer_2 east_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (east_in_valid),
    .control       (east_in_flit[10]),
    .data          (east_in_flit[8:0]),
    .pop           (east_pop),
    .front_valid   (east_vc0_to_local),
    .front_control (east_buffer_front_control),
    .popped        (east_in_credit),
    .popped_data   (east_buffer_popped_data)
  );

  wire west_vc0_to_local;
  wire west_buffer_front_control;
  wire [8:0] west_buffer_popped_data;
  noc_network_input_buffer_2 west_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (west_in_valid),
    .control       (west_in_flit[10]),
    .data          (west_in_flit[8:0]),
    .pop           (west_pop),
    .front_valid   (west_vc0_to_local),
    .front_control (west_buffer_front_control),
    .popped        (west_in_credit),
    .popped_data   (west_buffer_popped_data)
  );

  wire local_output_has_credit;
  wire local_output_busy;
  noc_network_output_port local_output (
    .clk        (clk),
    .rst        (rst),
    .send       (local_send),
    .last       (local_last),
    .credit     (local_out_credit),
    .valid      (local_out_valid),
    .has_credit (local_output_has_credit),
    .busy       (local_output_busy)
  );

  wire east_output_has_credit;
  wire east_output_busy;
  noc_network_output_port_2 east_output (
    .clk        (clk),
    .rst        (rst),
    .send       (east_send),
    .last       (east_last),
    .credit     (east_out_credit),
    .valid      (east_out_valid),
    .has_credit (east_output_has_credit),
    .busy       (east_output_busy)
  );

  wire west_output_has_credit;
  wire west_output_busy;
  noc_network_output_port_2 west_output (
    .clk        (clk),
    .rst        (rst),
    .send       (west_send),
    .last       (west_last),
    .credit     (west_out_credit),
    .valid      (west_out_valid),
    .has_credit (west_output_has_credit),
    .busy       (west_output_busy)
  );

  // local_vc0: whether it holds an output VC, and where its front flit is going.
  wire local_vc0_in_packet = local_in_credit ? ~local_popped_last : local_vc0_was_in_packet;
  wire local_vc0_waiting = local_buffer_front_valid & ~local_vc0_in_packet;
  wire local_vc0_to_local = local_buffer_front_valid & (local_buffer_front_control[2:1] == 2'd0);
  wire local_vc0_to_east = local_buffer_front_valid & (local_buffer_front_control[2:1] == 2'd1);
  wire local_vc0_to_west = local_buffer_front_valid & (local_buffer_front_control[2:1] == 2'd2);

  // east_vc0: whether it holds an output VC, and where its front flit is going.
  wire east_vc0_in_packet = east_in_credit ? ~east_popped_last : east_vc0_was_in_packet;
  wire east_vc0_waiting = east_vc0_to_local & ~east_vc0_in_packet;

  // west_vc0: whether it holds an output VC, and where its front flit is going.
  wire west_vc0_in_packet = west_in_credit ? ~west_popped_last : west_vc0_was_in_packet;
  wire west_vc0_waiting = west_vc0_to_local & ~west_vc0_in_packet;
  wire [2:0] watched = watched_port;

  // A head that waits too long has its output VCs reserved.
  wire stuck =
      |(watched
      & {west_vc0_waiting, east_vc0_waiting, local_vc0_waiting}
      & ~{west_in_credit, east_in_credit, local_in_credit});
  wire overdue = stuck & (waited == 6'b111111);
  wire watch_moves = ~stuck;
  wire [2:0] senior = {3{reserving}} & watched;
  wire local_open = ~(local_output_busy | local_reserved);
  wire east_open = ~(east_output_busy | east_reserved);
  wire west_open = ~(west_output_busy | west_reserved);
  wire local_unclaimed = local_open & ~local_claimed;
  wire east_unclaimed = east_open;
  wire west_unclaimed = west_open;
  wire [2:0] local_vc0_request =
      {local_vc0_to_west
       & west_output_has_credit
       & (local_vc0_in_packet | west_unclaimed | (senior[0] & ~west_output_busy)),
       local_vc0_to_east
       & east_output_has_credit
       & (local_vc0_in_packet | east_unclaimed | (senior[0] & ~east_output_busy)),
       local_vc0_to_local
       & local_output_has_credit
       & (local_vc0_in_packet | local_unclaimed | (senior[0] & ~local_output_busy))};
  wire [2:0] east_vc0_request =
      {2'd0,
       east_vc0_to_local
       & local_output_has_credit
       & (east_vc0_in_packet | local_open | (senior[1] & ~local_output_busy))};
  wire [2:0] west_vc0_request =
      {2'd0,
       west_vc0_to_local
       & local_output_has_credit
       & (west_vc0_in_packet | local_open | (senior[2] & ~local_output_busy))};

  wire local_offered_vc;
  wire allocator_in1_choice;
  wire allocator_in2_choice;
  wire [2:0] allocator_out0_select;
  wire allocator_out1_select;
  wire allocator_out2_select;
  noc_network_allocator allocator (
    .clk         (clk),
    .rst         (rst),
    .in0_req     (local_vc0_request),
    .in0_last    (local_buffer_front_control[0]),
    .in1_req     (east_vc0_request),
    .in1_last    (east_buffer_front_control),
    .in2_req     (west_vc0_request),
    .in2_last    (west_buffer_front_control),
    .in0_grant   (local_pop),
    .in1_grant   (east_pop),
    .in2_grant   (west_pop),
    .in0_choice  (local_offered_vc),
    .in1_choice  (allocator_in1_choice),
    .in2_choice  (allocator_in2_choice),
    .out0_select (allocator_out0_select),
    .out1_select (allocator_out1_select),
    .out2_select (allocator_out2_select)
  );

  wire local_pop_last = local_offered_vc & local_buffer_front_control[0];
  wire east_pop_last = allocator_in1_choice & east_buffer_front_control;
  wire west_pop_last = allocator_in2_choice & west_buffer_front_control;
  assign local_send = |allocator_out0_select;
  assign local_last =
      (local_crossbar[0] & local_popped_last)
      | (local_crossbar[1] & east_popped_last)
      | (local_crossbar[2] & west_popped_last);
  assign east_send = allocator_out1_select & local_offered_vc;
  assign east_last = east_crossbar & local_popped_last;
  assign west_send = allocator_out2_select & local_offered_vc;
  assign west_last = west_crossbar & local_popped_last;

  assign local_out_flit =
      {local_last,
       ({10{local_crossbar[0]}} & local_buffer_popped_data)
       | ({10{local_crossbar[1]}} & {position_x, east_buffer_popped_data})
       | ({10{local_crossbar[2]}} & {position_x, west_buffer_popped_data})};
  assign east_out_flit = {east_last, {10{east_crossbar}} & local_buffer_popped_data};
  assign west_out_flit = {west_last, {10{west_crossbar}} & local_buffer_popped_data};

  always @(posedge clk) begin
    if (rst) begin
      local_vc0_was_in_packet <= 1'b0;
      east_vc0_was_in_packet <= 1'b0;
      west_vc0_was_in_packet <= 1'b0;
      watched_port <= 3'd1;
      waited <= 6'd0;
      reserving <= 1'b0;
      local_reserved <= 1'b0;
      east_reserved <= 1'b0;
      west_reserved <= 1'b0;
      local_claimed <= 1'b0;
      local_crossbar <= 3'd0;
      east_crossbar <= 1'b0;
      west_crossbar <= 1'b0;
    end else begin
      local_vc0_was_in_packet <= local_vc0_in_packet;
      east_vc0_was_in_packet <= east_vc0_in_packet;
      west_vc0_was_in_packet <= west_vc0_in_packet;
      if (watch_moves) watched_port <= {watched_port[1:0], watched_port[2]};
      if (~overdue) waited <= {6{stuck}} & (waited + 6'd1);
      reserving <= overdue;
      local_reserved <=
          overdue
          & ((watched[0] & local_vc0_to_local & ~local_vc0_in_packet)
              | (watched[1] & east_vc0_to_local & ~east_vc0_in_packet)
              | (watched[2] & west_vc0_to_local & ~west_vc0_in_packet));
      east_reserved <= overdue & watched[0] & local_vc0_to_east & ~local_vc0_in_packet;
      west_reserved <= overdue & watched[0] & local_vc0_to_west & ~local_vc0_in_packet;
      local_claimed <=
          (east_vc0_to_local & ~east_vc0_in_packet) | (west_vc0_to_local & ~west_vc0_in_packet);
      local_crossbar <= allocator_out0_select;
      east_crossbar <= allocator_out1_select;
      west_crossbar <= allocator_out2_select;
    end
  end

  always @(posedge clk) begin
    local_popped_last <= local_pop_last;
    east_popped_last <= east_pop_last;
    west_popped_last <= west_pop_last;
  end

  wire unused = &{1'b0, east_in_flit[9], west_in_flit[9]};
endmodule

// The separable-input-first switch allocator: at most one grant for each input and output.
module noc_network_allocator (
  input  wire       clk,
  input  wire       rst,
  input  wire [2:0] in0_req,     // a one-hot output for each VC
  input  wire       in0_last,
  input  wire [2:0] in1_req,     // a one-hot output for each VC
  input  wire       in1_last,
  input  wire [2:0] in2_req,     // a one-hot output for each VC
  input  wire       in2_last,
  output wire       in0_grant,
  output wire       in1_grant,
  output wire       in2_grant,
  output wire       in0_choice,
  output wire       in1_choice,
  output wire       in2_choice,
  output wire [2:0] out0_select, // among inputs 0, 1, 2
  output wire       out1_select, // among inputs 0
  output wire       out2_select  // among inputs 0
);
  reg [2:0] out0_won;
  reg       out0_ended0;
  reg       out0_ended1;
  reg       out0_ended2;
  reg [1:0] out0_above_before;

  // Input 0 picks a VC.
  wire in0_asking = |in0_req;
  wire [2:0] in0_output = in0_req;
  wire in0_ends = in0_asking & in0_last;

  // Input 1 picks a VC.
  wire in1_asking = |in1_req;
  wire [2:0] in1_output = in1_req;
  wire in1_ends = in1_asking & in1_last;

  // Input 2 picks a VC.
  wire in2_asking = |in2_req;
  wire [2:0] in2_output = in2_req;
  wire in2_ends = in2_asking & in2_last;

  // Output 0 picks an input.
  wire [2:0] out0_asking = {in2_output[0], in1_output[0], in0_output[0]};
  wire [1:0] out0_above = (|out0_won) ? {|out0_won[1:0], out0_won[0]} : out0_above_before;
  wire [2:0] out0_early =
      {out0_above, 1'b0} | (out0_won & ~{out0_ended2, out0_ended1, out0_ended0});
  wire [2:0] out0_unbeaten =
      {~((out0_asking[0] & (out0_early[0] | ~out0_early[2]))
           | (out0_asking[1] & (out0_early[1] | ~out0_early[2]))),
       ~((out0_asking[0] & (out0_early[0] | ~out0_early[1]))
           | (out0_asking[2] & out0_early[2] & ~out0_early[1])),
       ~((out0_asking[1] & out0_early[1] & ~out0_early[0])
           | (out0_asking[2] & out0_early[2] & ~out0_early[0]))};
  wire [2:0] out0_winner = out0_asking & out0_unbeaten;

  // Output 1 picks an input.
  wire out1_asking = in0_output[1];

  // Output 2 picks an input.
  wire out2_asking = in0_output[2];
  wire in0_accepted = out0_winner[0] | out1_asking | out2_asking;
  wire in1_accepted = out0_winner[1];
  wire in2_accepted = out0_winner[2];

  assign in0_grant = in0_accepted & in0_asking;
  assign in1_grant = in1_accepted & in1_asking;
  assign in2_grant = in2_accepted & in2_asking;
  assign in0_choice = in0_asking;
  assign in1_choice = in1_asking;
  assign in2_choice = in2_asking;
  assign out0_select = out0_winner;
  assign out1_select = out1_asking;
  assign out2_select = out2_asking;

  always @(posedge clk) begin
    if (rst) begin
      out0_won <= 3'd0;
      out0_above_before <= 2'd0;
    end else begin
      out0_won <= out0_winner;
      out0_above_before <= out0_above;
    end
  end

  always @(posedge clk) begin
    out0_ended0 <= in0_ends;
    out0_ended1 <= in1_ends;
    out0_ended2 <= in2_ends;
  end

  wire unused = &{1'b0, in1_output[2:1], in2_output[2:1]};
endmodule

// What an output port knows of the VCs downstream. A credit is counted as its flit crosses the
// link, a cycle after the grant, which keeps the counters off the allocator's path.
module noc_network_output_port_2 (
  input  wire clk,
  input  wire rst,
  input  wire send,       // one-hot by VC: a flit is granted
  input  wire last,       // the flit that is crossing now ends its packet
  input  wire credit,
  output reg  valid,
  output wire has_credit,
  output wire busy        // a packet has begun and not ended
);
  reg [3:0] vc0_credits; // free slots downstream, as a thermometer
  reg       was_busy;

  wire [3:0] vc0_credits_lowered = {1'b0, vc0_credits[3:1]} | ({4{~valid}} & vc0_credits);
  wire [3:0] vc0_credits_next =
      vc0_credits_lowered | ({4{credit}} & {vc0_credits_lowered[2:0], 1'b1});
  assign busy = (was_busy & ~valid) | (~last & valid);

  assign has_credit = vc0_credits_next[0];

  always @(posedge clk) begin
    if (rst) begin
      valid <= 1'b0;
      vc0_credits <= 4'b1111;
      was_busy <= 1'b0;
    end else begin
      valid <= send;
      vc0_credits <= vc0_credits_next;
      was_busy <= busy;
    end
  end
endmodule

// What an output port knows of the VCs downstream. A credit is counted as its flit crosses the
// link, a cycle after the grant, which keeps the counters off the allocator's path.
module noc_network_output_port (
  input  wire clk,
  input  wire rst,
  input  wire send,       // one-hot by VC: a flit is granted
  input  wire last,       // the flit that is crossing now ends its packet
  input  wire credit,
  output reg  valid,
  output wire has_credit,
  output wire busy        // a packet has begun and not ended
);
  reg [2:0] vc0_credits; // free slots downstream, as a thermometer
  reg       was_busy;

  wire [2:0] vc0_credits_lowered = {1'b0, vc0_credits[2:1]} | ({3{~valid}} & vc0_credits);
  wire [2:0] vc0_credits_next =
      vc0_credits_lowered | ({3{credit}} & {vc0_credits_lowered[1:0], 1'b1});
  assign busy = (was_busy & ~valid) | (~last & valid);

  assign has_credit = vc0_credits_next[0];

  always @(posedge clk) begin
    if (rst) begin
      valid <= 1'b0;
      vc0_credits <= 3'd7;
      was_busy <= 1'b0;
    end else begin
      valid <= send;
      vc0_credits <= vc0_credits_next;
      was_busy <= busy;
    end
  end
endmodule

// One FIFO for each VC of an input port. Allocation sees the narrow control field of each front
// flit. A pop comes late in its cycle, so it is only registered; in the next cycle the wide data
// field is read, and the front already looks past that flit.
module noc_network_input_buffer_2 (
  input  wire       clk,
  input  wire       rst,
  input  wire       push,          // one-hot by VC
  input  wire       control,
  input  wire [8:0] data,
  input  wire       pop,           // one-hot by VC
  output wire       front_valid,
  output wire       front_control, // VC 0 in the low bits
  output reg        popped,        // pop, a cycle later
  output wire [8:0] popped_data
);
  reg [1:0] vc0_write_at_code; // Johnson counter
  reg [3:0] vc0_read_at;       // one-hot
  reg       vc0_has_entry;
  reg       vc0_control0;
  reg       vc0_control1;
  reg       vc0_control2;
  reg       vc0_control3;
  reg [8:0] vc0_data0;
  reg [8:0] vc0_data1;
  reg [8:0] vc0_data2;
  reg [8:0] vc0_data3;

  wire [3:0] vc0_write_at =
      {~vc0_write_at_code[0] & vc0_write_at_code[1], vc0_write_at_code[1] & vc0_write_at_code[0],
       vc0_write_at_code[0] & ~vc0_write_at_code[1], ~vc0_write_at_code[1] & ~vc0_write_at_code[0]};
  wire [3:0] vc0_read_at_next = popped ? {vc0_read_at[2:0], vc0_read_at[3]} : vc0_read_at;
  wire vc0_remains =
      vc0_has_entry & ~(popped & (|({vc0_read_at[2:0], vc0_read_at[3]} & vc0_write_at)));
  wire vc0_front =
      (vc0_read_at_next[0] & vc0_control0)
      | (vc0_read_at_next[1] & vc0_control1)
      | (vc0_read_at_next[2] & vc0_control2)
      | (vc0_read_at_next[3] & vc0_control3);

  assign front_valid = vc0_remains;
  assign front_control = vc0_front;
  wire [3:0] popped_data_term = {4{popped}} & vc0_read_at;
  assign popped_data =
      ({9{popped_data_term[0]}} & vc0_data0)
      | ({9{popped_data_term[1]}} & vc0_data1)
      | ({9{popped_data_term[2]}} & vc0_data2)
      | ({9{popped_data_term[3]}} & vc0_data3);

  always @(posedge clk) begin
    if (rst) begin
      popped <= 1'b0;
      vc0_write_at_code <= 2'd0;
      vc0_read_at <= 4'd1;
      vc0_has_entry <= 1'b0;
    end else begin
      popped <= pop;
      if (push) vc0_write_at_code <= {vc0_write_at_code[0], ~vc0_write_at_code[1]};
      if (popped) vc0_read_at <= {vc0_read_at[2:0], vc0_read_at[3]};
      vc0_has_entry <= push | vc0_remains;
    end
  end

  always @(posedge clk) begin
    if (push & vc0_write_at[0]) vc0_control0 <= control;
    if (push & vc0_write_at[1]) vc0_control1 <= control;
    if (push & vc0_write_at[2]) vc0_control2 <= control;
    if (push & vc0_write_at[3]) vc0_control3 <= control;
    if (push & vc0_write_at[0]) vc0_data0 <= data;
    if (push & vc0_write_at[1]) vc0_data1 <= data;
    if (push & vc0_write_at[2]) vc0_data2 <= data;
    if (push & vc0_write_at[3]) vc0_data3 <= data;
  end
endmodule

// One FIFO for each VC of an input port. Allocation sees the narrow control field of each front
// flit. A pop comes late in its cycle, so it is only registered; in the next cycle the wide data
// field is read, and the front already looks past that flit.
module noc_network_input_buffer (
  input  wire       clk,
  input  wire       rst,
  input  wire       push,          // one-hot by VC
  input  wire [2:0] control,
  input  wire [9:0] data,
  input  wire       pop,           // one-hot by VC
  output wire       front_valid,
  output wire [2:0] front_control, // VC 0 in the low bits
  output reg        popped,        // pop, a cycle later
  output wire [9:0] popped_data
);
  reg [1:0] vc0_write_at_code; // Johnson counter
  reg [3:0] vc0_read_at;       // one-hot
  reg       vc0_has_entry;
  reg [2:0] vc0_control0;
  reg [2:0] vc0_control1;
  reg [2:0] vc0_control2;
  reg [2:0] vc0_control3;
  reg [9:0] vc0_data0;
  reg [9:0] vc0_data1;
  reg [9:0] vc0_data2;
  reg [9:0] vc0_data3;

  wire [3:0] vc0_write_at =
      {~vc0_write_at_code[0] & vc0_write_at_code[1], vc0_write_at_code[1] & vc0_write_at_code[0],
       vc0_write_at_code[0] & ~vc0_write_at_code[1], ~vc0_write_at_code[1] & ~vc0_write_at_code[0]};
  wire [3:0] vc0_read_at_next = popped ? {vc0_read_at[2:0], vc0_read_at[3]} : vc0_read_at;
  wire vc0_remains =
      vc0_has_entry & ~(popped & (|({vc0_read_at[2:0], vc0_read_at[3]} & vc0_write_at)));
  wire [2:0] vc0_front =
      ({3{vc0_read_at_next[0]}} & vc0_control0)
      | ({3{vc0_read_at_next[1]}} & vc0_control1)
      | ({3{vc0_read_at_next[2]}} & vc0_control2)
      | ({3{vc0_read_at_next[3]}} & vc0_control3);

  assign front_valid = vc0_remains;
  assign front_control = vc0_front;
  wire [3:0] popped_data_term = {4{popped}} & vc0_read_at;
  assign popped_data =
      ({10{popped_data_term[0]}} & vc0_data0)
      | ({10{popped_data_term[1]}} & vc0_data1)
      | ({10{popped_data_term[2]}} & vc0_data2)
      | ({10{popped_data_term[3]}} & vc0_data3);

  always @(posedge clk) begin
    if (rst) begin
      popped <= 1'b0;
      vc0_write_at_code <= 2'd0;
      vc0_read_at <= 4'd1;
      vc0_has_entry <= 1'b0;
    end else begin
      popped <= pop;
      if (push) vc0_write_at_code <= {vc0_write_at_code[0], ~vc0_write_at_code[1]};
      if (popped) vc0_read_at <= {vc0_read_at[2:0], vc0_read_at[3]};
      vc0_has_entry <= push | vc0_remains;
    end
  end

  always @(posedge clk) begin
    if (push & vc0_write_at[0]) vc0_control0 <= control;
    if (push & vc0_write_at[1]) vc0_control1 <= control;
    if (push & vc0_write_at[2]) vc0_control2 <= control;
    if (push & vc0_write_at[3]) vc0_control3 <= control;
    if (push & vc0_write_at[0]) vc0_data0 <= data;
    if (push & vc0_write_at[1]) vc0_data1 <= data;
    if (push & vc0_write_at[2]) vc0_data2 <= data;
    if (push & vc0_write_at[3]) vc0_data3 <= data;
  end
endmodule

// Queues the flits from a router's endpoint port, and offers them as AXI4-Stream beats. The payload
// is zero while tvalid is low.
module noc_network_ejector (
  input  wire        clk,
  input  wire        rst,
  input  wire        valid,
  input  wire [10:0] flit,
  input  wire        tready,
  output reg         credit,
  output wire        tvalid,
  output wire [7:0]  tdata,
  output wire        tlast,
  output wire        tid
);
  reg [2:0] write_at;  // one-hot
  reg [2:0] read_at;   // one-hot
  reg       has_entry;
  reg [9:0] beat0;
  reg [9:0] beat1;
  reg [9:0] beat2;

  wire pop;

  wire remains = has_entry & ~(pop & (|({read_at[1:0], read_at[2]} & write_at)));
  assign pop = has_entry & tready;
  wire [2:0] front_term = {3{has_entry}} & read_at;
  wire [9:0] front =
      ({10{front_term[0]}} & beat0) | ({10{front_term[1]}} & beat1) | ({10{front_term[2]}} & beat2);

  assign tvalid = has_entry;
  assign tdata = front[7:0];
  assign tlast = front[9];
  assign tid = front[8];

  always @(posedge clk) begin
    if (rst) begin
      write_at <= 3'd1;
      read_at <= 3'd1;
      has_entry <= 1'b0;
      credit <= 1'b0;
    end else begin
      if (valid) write_at <= {write_at[1:0], write_at[2]};
      if (pop) read_at <= {read_at[1:0], read_at[2]};
      has_entry <= valid | remains;
      credit <= pop;
    end
  end

  always @(posedge clk) begin
    if (valid & write_at[0]) beat0 <= {flit[10], flit[8:0]};
    if (valid & write_at[1]) beat1 <= {flit[10], flit[8:0]};
    if (valid & write_at[2]) beat2 <= {flit[10], flit[8:0]};
  end

  wire unused = &{1'b0, flit[9]};
endmodule

// Turns AXI4-Stream beats into flits for a router's endpoint port, in the cycle in which they come.
// A frame for a node that does not exist is swallowed.
module noc_network_injector (
  input  wire        clk,
  input  wire        rst,
  input  wire        node,     // this endpoint's own number
  input  wire        tvalid,
  input  wire [7:0]  tdata,
  input  wire        tdest,
  input  wire        tlast,
  input  wire        credit,
  output wire        tready,
  output wire        bad_dest,
  output wire        valid,    // one-hot by VC
  output wire [10:0] flit
);
  reg       skid_full;   // holds a beat that had to wait
  reg [9:0] skid;
  reg       in_frame;
  reg       frame_dest;  // the first beat's tdest
  reg [3:0] vc0_credits; // free slots in the router, as a thermometer
  reg       frame_vc;    // one-hot

  wire offered = skid_full | tvalid;
  wire [9:0] offered_beat = skid_full ? skid : {tlast, tdest, tdata};
  wire dest = in_frame ? frame_dest : offered_beat[8];
  wire dest_x = dest;
  wire [3:0] vc0_credits_lowered =
      {1'b0, vc0_credits[3:1]} | ({4{~(valid & ~credit)}} & vc0_credits);
  wire [3:0] vc0_credits_next =
      vc0_credits_lowered | ({4{credit & ~valid}} & {vc0_credits_lowered[2:0], 1'b1});
  wire has_credit = credit | vc0_credits[0];
  wire usable = has_credit;
  wire new_vc = usable;
  assign valid = offered & (in_frame ? (frame_vc & has_credit) : new_vc);
  wire taken = valid;

  assign tready = ~skid_full;
  assign bad_dest = 1'b0;
  assign flit = {offered_beat[9], dest_x, node, offered_beat[7:0]};

  always @(posedge clk) begin
    if (rst) begin
      skid_full <= 1'b0;
      in_frame <= 1'b0;
      vc0_credits <= 4'b1111;
    end else begin
      skid_full <= offered & ~taken;
      if (taken) in_frame <= ~offered_beat[9];
      vc0_credits <= vc0_credits_next;
    end
  end

  always @(posedge clk) begin
    if (~skid_full) skid <= {tlast, tdest, tdata};
    frame_dest <= dest;
    if (~in_frame) frame_vc <= new_vc;
  end
endmodule
