// noc_router: 5-port router with 2 VCs of 4 flits and 32 payload bits
//
// Made by: nocgen router
//
// Guarantees
// - One clock, clk. Reset, rst, is synchronous and active high, and one cycle of it is enough.
// - It routes in dimension order from its position pins, anywhere in a mesh of up to 8x8. Only the
//   turns of that order are wired.
// - A sender starts with one credit for each slot of each VC, spends one on each flit, and gets one
//   back for each cycle in which that credit pin is high.
// - Every flit of a packet carries the same header, and packets never interleave in a VC.
// - No output depends on an input in the same cycle.
// - A packet keeps its VC number, so packets of one VC and route stay in order.
// - An idle hop takes 2 cycles with its link. A VC carries one flit per cycle, with no gap between
//   packets.
//
// Ports
//   input             clk
//   input             rst
//   input  [2:0]      position_x
//   input  [2:0]      position_y
//   input  [1:0]      local_in_valid
//   input  [44:0]     local_in_flit
//   input             local_out_credit
//   input  [1:0]      east_in_valid
//   input  [44:0]     east_in_flit
//   input  [1:0]      east_out_credit
//   input  [1:0]      west_in_valid
//   input  [44:0]     west_in_flit
//   input  [1:0]      west_out_credit
//   input  [1:0]      north_in_valid
//   input  [44:0]     north_in_flit
//   input  [1:0]      north_out_credit
//   input  [1:0]      south_in_valid
//   input  [44:0]     south_in_flit
//   input  [1:0]      south_out_credit
//   output            local_out_valid
//   output [44:0]     local_out_flit
//   output [1:0]      local_in_credit
//   output [1:0]      east_out_valid
//   output [44:0]     east_out_flit
//   output [1:0]      east_in_credit
//   output [1:0]      west_out_valid
//   output [44:0]     west_out_flit
//   output [1:0]      west_in_credit
//   output [1:0]      north_out_valid
//   output [44:0]     north_out_flit
//   output [1:0]      north_in_credit
//   output [1:0]      south_out_valid
//   output [44:0]     south_out_flit
//   output [1:0]      south_in_credit
//
// Flit
//   [31:0]     data     payload
//   [37:32]    source   the sender's node number
//   [40:38]    dest_x   the destination's x
//   [43:41]    dest_y   the destination's y
//   [44]       last     marks a packet's final flit

// A two-stage router. Allocation in one cycle; buffer read, crossbar and link in the next.
module noc_router (
  input  wire        clk,
  input  wire        rst,
  input  wire [2:0]  position_x,
  input  wire [2:0]  position_y,
  input  wire [1:0]  local_in_valid,
  input  wire [44:0] local_in_flit,
  input  wire        local_out_credit,
  input  wire [1:0]  east_in_valid,
  input  wire [44:0] east_in_flit,
  input  wire [1:0]  east_out_credit,
  input  wire [1:0]  west_in_valid,
  input  wire [44:0] west_in_flit,
  input  wire [1:0]  west_out_credit,
  input  wire [1:0]  north_in_valid,
  input  wire [44:0] north_in_flit,
  input  wire [1:0]  north_out_credit,
  input  wire [1:0]  south_in_valid,
  input  wire [44:0] south_in_flit,
  input  wire [1:0]  south_out_credit,
  output wire        local_out_valid,
  output wire [44:0] local_out_flit,
  output wire [1:0]  local_in_credit,
  output wire [1:0]  east_out_valid,
  output wire [44:0] east_out_flit,
  output wire [1:0]  east_in_credit,
  output wire [1:0]  west_out_valid,
  output wire [44:0] west_out_flit,
  output wire [1:0]  west_in_credit,
  output wire [1:0]  north_out_valid,
  output wire [44:0] north_out_flit,
  output wire [1:0]  north_in_credit,
  output wire [1:0]  south_out_valid,
  output wire [44:0] south_out_flit,
  output wire [1:0]  south_in_credit
);
  reg       local_popped_last;
  reg       east_popped_last;
  reg       west_popped_last;
  reg       north_popped_last;
  reg       south_popped_last;
  reg       local_vc0_was_in_packet;
  reg       local_vc1_was_in_packet;
  reg       east_vc0_was_in_packet;
  reg       east_vc1_was_in_packet;
  reg       west_vc0_was_in_packet;
  reg       west_vc1_was_in_packet;
  reg       north_vc0_was_in_packet;
  reg       north_vc1_was_in_packet;
  reg       south_vc0_was_in_packet;
  reg       south_vc1_was_in_packet;
  reg [1:0] watched_vc;              // one-hot
  reg [4:0] watched_port;            // one-hot
  reg [5:0] waited;                  // cycles that the watched head has waited
  reg       reserving;
  reg       local_reserved;
  reg [1:0] east_reserved;
  reg [1:0] west_reserved;
  reg [1:0] north_reserved;
  reg [1:0] south_reserved;
  reg       local_claimed;           // wanted by through traffic
  reg [1:0] east_claimed;            // wanted by through traffic
  reg [1:0] west_claimed;            // wanted by through traffic
  reg [1:0] north_claimed;           // wanted by through traffic
  reg [1:0] south_claimed;           // wanted by through traffic
  reg [4:0] local_crossbar;          // one-hot by source
  reg [1:0] east_crossbar;           // one-hot by source
  reg [1:0] west_crossbar;           // one-hot by source
  reg [3:0] north_crossbar;          // one-hot by source
  reg [3:0] south_crossbar;          // one-hot by source

  wire [1:0] local_pop;
  wire [1:0] east_pop;
  wire [1:0] west_pop;
  wire [1:0] north_pop;
  wire [1:0] south_pop;
  wire local_send;
  wire local_last;
  wire [1:0] east_send;
  wire east_last;
  wire [1:0] west_send;
  wire west_last;
  wire [1:0] north_send;
  wire north_last;
  wire [1:0] south_send;
  wire south_last;

  wire local_x_lower = local_in_flit[40:38] < position_x;
  wire local_x_equal = position_x == local_in_flit[40:38];
  wire local_x_higher = position_x < local_in_flit[40:38];
  wire local_y_lower = local_in_flit[43:41] < position_y;
  wire local_y_higher = position_y < local_in_flit[43:41];
  wire local_to_east = local_x_higher;
  wire local_to_west = local_x_lower;
  wire local_to_north = local_x_equal & local_y_higher;
  wire local_to_south = local_x_equal & local_y_lower;
  wire [2:0] local_exit =
      {local_to_south, local_to_west | local_to_north, local_to_east | local_to_north};

  wire [1:0] local_buffer_front_valid;
  wire [7:0] local_buffer_front_control;
  wire [43:0] local_buffer_popped_data;
  noc_router_input_buffer local_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (local_in_valid),
    .control       ({local_exit, local_in_flit[44]}),
    .data          (local_in_flit[43:0]),
    .pop           (local_pop),
    .front_valid   (local_buffer_front_valid),
    .front_control (local_buffer_front_control),
    .popped        (local_in_credit),
    .popped_data   (local_buffer_popped_data)
  );

  wire east_x_equal = position_x == east_in_flit[40:38];
  wire east_y_lower = east_in_flit[43:41] < position_y;
  wire east_y_higher = position_y < east_in_flit[43:41];
  wire east_to_west = ~east_x_equal;
  wire east_to_north = east_x_equal & east_y_higher;
  wire east_to_south = east_x_equal & east_y_lower;
  wire [1:0] east_exit = {east_to_north | east_to_south, east_to_west | east_to_south};

  wire [1:0] east_buffer_front_valid;
  wire [5:0] east_buffer_front_control;
  wire [43:0] east_buffer_popped_data;
  noc_router_input_buffer_2 east_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (east_in_valid),
    .control       ({east_exit, east_in_flit[44]}),
    .data          (east_in_flit[43:0]),
    .pop           (east_pop),
    .front_valid   (east_buffer_front_valid),
    .front_control (east_buffer_front_control),
    .popped        (east_in_credit),
    .popped_data   (east_buffer_popped_data)
  );

  wire west_x_equal = position_x == west_in_flit[40:38];
  wire west_y_lower = west_in_flit[43:41] < position_y;
  wire west_y_higher = position_y < west_in_flit[43:41];
  wire west_to_east = ~west_x_equal;
  wire west_to_north = west_x_equal & west_y_higher;
  wire west_to_south = west_x_equal & west_y_lower;
  wire [1:0] west_exit = {west_to_north | west_to_south, west_to_east | west_to_south};

  wire [1:0] west_buffer_front_valid;
  wire [5:0] west_buffer_front_control;
  wire [43:0] west_buffer_popped_data;
  noc_router_input_buffer_2 west_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (west_in_valid),
    .control       ({west_exit, west_in_flit[44]}),
    .data          (west_in_flit[43:0]),
    .pop           (west_pop),
    .front_valid   (west_buffer_front_valid),
    .front_control (west_buffer_front_control),
    .popped        (west_in_credit),
    .popped_data   (west_buffer_popped_data)
  );

  wire north_y_equal = position_y == north_in_flit[43:41];
  wire north_to_south = ~north_y_equal;
  wire north_exit = north_to_south;

  wire [1:0] north_buffer_front_valid;
  wire [3:0] north_buffer_front_control;
  wire [40:0] north_buffer_popped_data;
  noc_router_input_buffer_3 north_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (north_in_valid),
    .control       ({north_exit, north_in_flit[44]}),
    .data          ({north_in_flit[43:41], north_in_flit[37:0]}),
    .pop           (north_pop),
    .front_valid   (north_buffer_front_valid),
    .front_control (north_buffer_front_control),
    .popped        (north_in_credit),
    .popped_data   (north_buffer_popped_data)
  );

  wire south_y_equal = position_y == south_in_flit[43:41];
  wire south_to_north = ~south_y_equal;
  wire south_exit = south_to_north;

  wire [1:0] south_buffer_front_valid;
  wire [3:0] south_buffer_front_control;
  wire [40:0] south_buffer_popped_data;
  noc_router_input_buffer_3 south_buffer (
    .clk           (clk),
    .rst           (rst),
    .push          (south_in_valid),
    .control       ({south_exit, south_in_flit[44]}),
    .data          ({south_in_flit[43:41], south_in_flit[37:0]}),
    .pop           (south_pop),
    .front_valid   (south_buffer_front_valid),
    .front_control (south_buffer_front_control),
    .popped        (south_in_credit),
    .popped_data   (south_buffer_popped_data)
  );

  wire local_output_has_credit;
  wire local_output_busy;
  noc_router_output_port local_output (
    .clk        (clk),
    .rst        (rst),
    .send       (local_send),
    .last       (local_last),
    .credit     (local_out_credit),
    .valid      (local_out_valid),
    .has_credit (local_output_has_credit),
    .busy       (local_output_busy)
  );

  wire [1:0] east_output_has_credit;
  wire [1:0] east_output_busy;
  noc_router_output_port_2 east_output (
    .clk        (clk),
    .rst        (rst),
    .send       (east_send),
    .last       (east_last),
    .credit     (east_out_credit),
    .valid      (east_out_valid),
    .has_credit (east_output_has_credit),
    .busy       (east_output_busy)
  );

  wire [1:0] west_output_has_credit;
  wire [1:0] west_output_busy;
  noc_router_output_port_2 west_output (
    .clk        (clk),
    .rst        (rst),
    .send       (west_send),
    .last       (west_last),
    .credit     (west_out_credit),
    .valid      (west_out_valid),
    .has_credit (west_output_has_credit),
    .busy       (west_output_busy)
  );

  wire [1:0] north_output_has_credit;
  wire [1:0] north_output_busy;
  noc_router_output_port_2 north_output (
    .clk        (clk),
    .rst        (rst),
    .send       (north_send),
    .last       (north_last),
    .credit     (north_out_credit),
    .valid      (north_out_valid),
    .has_credit (north_output_has_credit),
    .busy       (north_output_busy)
  );

  wire [1:0] south_output_has_credit;
  wire [1:0] south_output_busy;
  noc_router_output_port_2 south_output (
    .clk        (clk),
    .rst        (rst),
    .send       (south_send),
    .last       (south_last),
    .credit     (south_out_credit),
    .valid      (south_out_valid),
    .has_credit (south_output_has_credit),
    .busy       (south_output_busy)
  );

  // local_vc0: whether it holds an output VC, and where its front flit is going.
  wire local_vc0_in_packet = local_in_credit[0] ? ~local_popped_last : local_vc0_was_in_packet;
  wire local_vc0_waiting = local_buffer_front_valid[0] & ~local_vc0_in_packet;
  wire local_vc0_to_local = local_buffer_front_valid[0] & (local_buffer_front_control[3:1] == 3'd0);
  wire local_vc0_to_east = local_buffer_front_valid[0] & (local_buffer_front_control[3:1] == 3'd1);
  wire local_vc0_to_west = local_buffer_front_valid[0] & (local_buffer_front_control[3:1] == 3'd2);
  wire local_vc0_to_north = local_buffer_front_valid[0] & (local_buffer_front_control[3:1] == 3'd3);
  wire local_vc0_to_south = local_buffer_front_valid[0] & (local_buffer_front_control[3:1] == 3'd4);

  // local_vc1: whether it holds an output VC, and where its front flit is going.
  wire local_vc1_in_packet = local_in_credit[1] ? ~local_popped_last : local_vc1_was_in_packet;
  wire local_vc1_waiting = local_buffer_front_valid[1] & ~local_vc1_in_packet;
  wire local_vc1_to_local = local_buffer_front_valid[1] & (local_buffer_front_control[7:5] == 3'd0);
  wire local_vc1_to_east = local_buffer_front_valid[1] & (local_buffer_front_control[7:5] == 3'd1);
  wire local_vc1_to_west = local_buffer_front_valid[1] & (local_buffer_front_control[7:5] == 3'd2);
  wire local_vc1_to_north = local_buffer_front_valid[1] & (local_buffer_front_control[7:5] == 3'd3);
  wire local_vc1_to_south = local_buffer_front_valid[1] & (local_buffer_front_control[7:5] == 3'd4);

  // east_vc0: whether it holds an output VC, and where its front flit is going.
  wire east_vc0_in_packet = east_in_credit[0] ? ~east_popped_last : east_vc0_was_in_packet;
  wire east_vc0_waiting = east_buffer_front_valid[0] & ~east_vc0_in_packet;
  wire east_vc0_to_local = east_buffer_front_valid[0] & (east_buffer_front_control[2:1] == 2'd0);
  wire east_vc0_to_west = east_buffer_front_valid[0] & (east_buffer_front_control[2:1] == 2'd1);
  wire east_vc0_to_north = east_buffer_front_valid[0] & (east_buffer_front_control[2:1] == 2'd2);
  wire east_vc0_to_south = east_buffer_front_valid[0] & (east_buffer_front_control[2:1] == 2'd3);

  // east_vc1: whether it holds an output VC, and where its front flit is going.
  wire east_vc1_in_packet = east_in_credit[1] ? ~east_popped_last : east_vc1_was_in_packet;
  wire east_vc1_waiting = east_buffer_front_valid[1] & ~east_vc1_in_packet;
  wire east_vc1_to_local = east_buffer_front_valid[1] & (east_buffer_front_control[5:4] == 2'd0);
  wire east_vc1_to_west = east_buffer_front_valid[1] & (east_buffer_front_control[5:4] == 2'd1);
  wire east_vc1_to_north = east_buffer_front_valid[1] & (east_buffer_front_control[5:4] == 2'd2);
  wire east_vc1_to_south = east_buffer_front_valid[1] & (east_buffer_front_control[5:4] == 2'd3);

  // west_vc0: whether it holds an output VC, and where its front flit is going.
  wire west_vc0_in_packet = west_in_credit[0] ? ~west_popped_last : west_vc0_was_in_packet;
  wire west_vc0_waiting = west_buffer_front_valid[0] & ~west_vc0_in_packet;
  wire west_vc0_to_local = west_buffer_front_valid[0] & (west_buffer_front_control[2:1] == 2'd0);
  wire west_vc0_to_east = west_buffer_front_valid[0] & (west_buffer_front_control[2:1] == 2'd1);
  wire west_vc0_to_north = west_buffer_front_valid[0] & (west_buffer_front_control[2:1] == 2'd2);
  wire west_vc0_to_south = west_buffer_front_valid[0] & (west_buffer_front_control[2:1] == 2'd3);

  // west_vc1: whether it holds an output VC, and where its front flit is going.
  wire west_vc1_in_packet = west_in_credit[1] ? ~west_popped_last : west_vc1_was_in_packet;
  wire west_vc1_waiting = west_buffer_front_valid[1] & ~west_vc1_in_packet;
  wire west_vc1_to_local = west_buffer_front_valid[1] & (west_buffer_front_control[5:4] == 2'd0);
  wire west_vc1_to_east = west_buffer_front_valid[1] & (west_buffer_front_control[5:4] == 2'd1);
  wire west_vc1_to_north = west_buffer_front_valid[1] & (west_buffer_front_control[5:4] == 2'd2);
  wire west_vc1_to_south = west_buffer_front_valid[1] & (west_buffer_front_control[5:4] == 2'd3);

  // north_vc0: whether it holds an output VC, and where its front flit is going.
  wire north_vc0_in_packet = north_in_credit[0] ? ~north_popped_last : north_vc0_was_in_packet;
  wire north_vc0_waiting = north_buffer_front_valid[0] & ~north_vc0_in_packet;
  wire north_vc0_to_local = north_buffer_front_valid[0] & (north_buffer_front_control[1] == 1'b0);
  wire north_vc0_to_south = north_buffer_front_valid[0] & (north_buffer_front_control[1] == 1'b1);

  // north_vc1: whether it holds an output VC, and where its front flit is going.
  wire north_vc1_in_packet = north_in_credit[1] ? ~north_popped_last : north_vc1_was_in_packet;
  wire north_vc1_waiting = north_buffer_front_valid[1] & ~north_vc1_in_packet;
  wire north_vc1_to_local = north_buffer_front_valid[1] & (north_buffer_front_control[3] == 1'b0);
  wire north_vc1_to_south = north_buffer_front_valid[1] & (north_buffer_front_control[3] == 1'b1);

  // south_vc0: whether it holds an output VC, and where its front flit is going.
  wire south_vc0_in_packet = south_in_credit[0] ? ~south_popped_last : south_vc0_was_in_packet;
  wire south_vc0_waiting = south_buffer_front_valid[0] & ~south_vc0_in_packet;
  wire south_vc0_to_local = south_buffer_front_valid[0] & (south_buffer_front_control[1] == 1'b0);
  wire south_vc0_to_north = south_buffer_front_valid[0] & (south_buffer_front_control[1] == 1'b1);

  // south_vc1: whether it holds an output VC, and where its front flit is going.
  wire south_vc1_in_packet = south_in_credit[1] ? ~south_popped_last : south_vc1_was_in_packet;
  wire south_vc1_waiting = south_buffer_front_valid[1] & ~south_vc1_in_packet;
  wire south_vc1_to_local = south_buffer_front_valid[1] & (south_buffer_front_control[3] == 1'b0);
  wire south_vc1_to_north = south_buffer_front_valid[1] & (south_buffer_front_control[3] == 1'b1);
  wire [9:0] watched =
      {{2{watched_port[4]}} & watched_vc, {2{watched_port[3]}} & watched_vc, {2{watched_port[2]}}
       & watched_vc, {2{watched_port[1]}} & watched_vc, {2{watched_port[0]}} & watched_vc};

  // A head that waits too long has its output VCs reserved.
  wire stuck =
      |(watched
      & {south_vc1_waiting, south_vc0_waiting, north_vc1_waiting, north_vc0_waiting,
          west_vc1_waiting, west_vc0_waiting, east_vc1_waiting, east_vc0_waiting, local_vc1_waiting,
          local_vc0_waiting}
      & ~{south_in_credit, north_in_credit, west_in_credit, east_in_credit, local_in_credit});
  wire overdue = stuck & (waited == 6'b111111);
  wire watch_moves = ~stuck;
  wire [9:0] senior = {10{reserving}} & watched;
  wire local_open = ~(local_output_busy | local_reserved);
  wire [1:0] east_open = ~(east_output_busy | east_reserved);
  wire [1:0] west_open = ~(west_output_busy | west_reserved);
  wire [1:0] north_open = ~(north_output_busy | north_reserved);
  wire [1:0] south_open = ~(south_output_busy | south_reserved);
  wire local_unclaimed = local_open & ~local_claimed;
  wire [1:0] east_unclaimed = east_open & ~east_claimed;
  wire [1:0] west_unclaimed = west_open & ~west_claimed;
  wire [1:0] north_unclaimed = north_open & ~north_claimed;
  wire [1:0] south_unclaimed = south_open & ~south_claimed;
  wire [1:0] local_vc0_request_term = east_unclaimed | ({2{senior[0]}} & ~east_output_busy);
  wire [1:0] local_vc0_request_term_2 = west_unclaimed | ({2{senior[0]}} & ~west_output_busy);
  wire [1:0] local_vc0_request_term_3 = north_unclaimed | ({2{senior[0]}} & ~north_output_busy);
  wire [1:0] local_vc0_request_term_4 = south_unclaimed | ({2{senior[0]}} & ~south_output_busy);
  wire [4:0] local_vc0_request =
      {local_vc0_to_south
       & south_output_has_credit[0]
       & (local_vc0_in_packet | local_vc0_request_term_4[0]),
       local_vc0_to_north
       & north_output_has_credit[0]
       & (local_vc0_in_packet | local_vc0_request_term_3[0]),
       local_vc0_to_west
       & west_output_has_credit[0]
       & (local_vc0_in_packet | local_vc0_request_term_2[0]),
       local_vc0_to_east
       & east_output_has_credit[0]
       & (local_vc0_in_packet | local_vc0_request_term[0]),
       local_vc0_to_local
       & local_output_has_credit
       & (local_vc0_in_packet | local_unclaimed | (senior[0] & ~local_output_busy))};
  wire [1:0] local_vc1_request_term = east_unclaimed | ({2{senior[1]}} & ~east_output_busy);
  wire [1:0] local_vc1_request_term_2 = west_unclaimed | ({2{senior[1]}} & ~west_output_busy);
  wire [1:0] local_vc1_request_term_3 = north_unclaimed | ({2{senior[1]}} & ~north_output_busy);
  wire [1:0] local_vc1_request_term_4 = south_unclaimed | ({2{senior[1]}} & ~south_output_busy);
  wire [4:0] local_vc1_request =
      {local_vc1_to_south
       & south_output_has_credit[1]
       & (local_vc1_in_packet | local_vc1_request_term_4[1]),
       local_vc1_to_north
       & north_output_has_credit[1]
       & (local_vc1_in_packet | local_vc1_request_term_3[1]),
       local_vc1_to_west
       & west_output_has_credit[1]
       & (local_vc1_in_packet | local_vc1_request_term_2[1]),
       local_vc1_to_east
       & east_output_has_credit[1]
       & (local_vc1_in_packet | local_vc1_request_term[1]),
       local_vc1_to_local
       & local_output_has_credit
       & (local_vc1_in_packet | local_unclaimed | (senior[1] & ~local_output_busy))};
  wire [1:0] east_vc0_request_term = west_open | ({2{senior[2]}} & ~west_output_busy);
  wire [1:0] east_vc0_request_term_2 = north_open | ({2{senior[2]}} & ~north_output_busy);
  wire [1:0] east_vc0_request_term_3 = south_open | ({2{senior[2]}} & ~south_output_busy);
  wire [4:0] east_vc0_request =
      {east_vc0_to_south
       & south_output_has_credit[0]
       & (east_vc0_in_packet | east_vc0_request_term_3[0]),
       east_vc0_to_north
       & north_output_has_credit[0]
       & (east_vc0_in_packet | east_vc0_request_term_2[0]),
       east_vc0_to_west
       & west_output_has_credit[0]
       & (east_vc0_in_packet | east_vc0_request_term[0]),
       1'b0,
       east_vc0_to_local
       & local_output_has_credit
       & (east_vc0_in_packet | local_open | (senior[2] & ~local_output_busy))};
  wire [1:0] east_vc1_request_term = west_open | ({2{senior[3]}} & ~west_output_busy);
  wire [1:0] east_vc1_request_term_2 = north_open | ({2{senior[3]}} & ~north_output_busy);
  wire [1:0] east_vc1_request_term_3 = south_open | ({2{senior[3]}} & ~south_output_busy);
  wire [4:0] east_vc1_request =
      {east_vc1_to_south
       & south_output_has_credit[1]
       & (east_vc1_in_packet | east_vc1_request_term_3[1]),
       east_vc1_to_north
       & north_output_has_credit[1]
       & (east_vc1_in_packet | east_vc1_request_term_2[1]),
       east_vc1_to_west
       & west_output_has_credit[1]
       & (east_vc1_in_packet | east_vc1_request_term[1]),
       1'b0,
       east_vc1_to_local
       & local_output_has_credit
       & (east_vc1_in_packet | local_open | (senior[3] & ~local_output_busy))};
  wire [1:0] west_vc0_request_term = east_open | ({2{senior[4]}} & ~east_output_busy);
  wire [1:0] west_vc0_request_term_2 = north_open | ({2{senior[4]}} & ~north_output_busy);
  wire [1:0] west_vc0_request_term_3 = south_open | ({2{senior[4]}} & ~south_output_busy);
  wire [4:0] west_vc0_request =
      {west_vc0_to_south
       & south_output_has_credit[0]
       & (west_vc0_in_packet | west_vc0_request_term_3[0]),
       west_vc0_to_north
       & north_output_has_credit[0]
       & (west_vc0_in_packet | west_vc0_request_term_2[0]),
       1'b0,
       west_vc0_to_east
       & east_output_has_credit[0]
       & (west_vc0_in_packet | west_vc0_request_term[0]),
       west_vc0_to_local
       & local_output_has_credit
       & (west_vc0_in_packet | local_open | (senior[4] & ~local_output_busy))};
  wire [1:0] west_vc1_request_term = east_open | ({2{senior[5]}} & ~east_output_busy);
  wire [1:0] west_vc1_request_term_2 = north_open | ({2{senior[5]}} & ~north_output_busy);
  wire [1:0] west_vc1_request_term_3 = south_open | ({2{senior[5]}} & ~south_output_busy);
  wire [4:0] west_vc1_request =
      {west_vc1_to_south
       & south_output_has_credit[1]
       & (west_vc1_in_packet | west_vc1_request_term_3[1]),
       west_vc1_to_north
       & north_output_has_credit[1]
       & (west_vc1_in_packet | west_vc1_request_term_2[1]),
       1'b0,
       west_vc1_to_east
       & east_output_has_credit[1]
       & (west_vc1_in_packet | west_vc1_request_term[1]),
       west_vc1_to_local
       & local_output_has_credit
       & (west_vc1_in_packet | local_open | (senior[5] & ~local_output_busy))};
  wire [1:0] north_vc0_request_term = south_open | ({2{senior[6]}} & ~south_output_busy);
  wire [4:0] north_vc0_request =
      {north_vc0_to_south
       & south_output_has_credit[0]
       & (north_vc0_in_packet | north_vc0_request_term[0]),
       3'd0,
       north_vc0_to_local
       & local_output_has_credit
       & (north_vc0_in_packet | local_open | (senior[6] & ~local_output_busy))};
  wire [1:0] north_vc1_request_term = south_open | ({2{senior[7]}} & ~south_output_busy);
  wire [4:0] north_vc1_request =
      {north_vc1_to_south
       & south_output_has_credit[1]
       & (north_vc1_in_packet | north_vc1_request_term[1]),
       3'd0,
       north_vc1_to_local
       & local_output_has_credit
       & (north_vc1_in_packet | local_open | (senior[7] & ~local_output_busy))};
  wire [1:0] south_vc0_request_term = north_open | ({2{senior[8]}} & ~north_output_busy);
  wire [4:0] south_vc0_request =
      {1'b0,
       south_vc0_to_north
       & north_output_has_credit[0]
       & (south_vc0_in_packet | south_vc0_request_term[0]),
       2'd0,
       south_vc0_to_local
       & local_output_has_credit
       & (south_vc0_in_packet | local_open | (senior[8] & ~local_output_busy))};
  wire [1:0] south_vc1_request_term = north_open | ({2{senior[9]}} & ~north_output_busy);
  wire [4:0] south_vc1_request =
      {1'b0,
       south_vc1_to_north
       & north_output_has_credit[1]
       & (south_vc1_in_packet | south_vc1_request_term[1]),
       2'd0,
       south_vc1_to_local
       & local_output_has_credit
       & (south_vc1_in_packet | local_open | (senior[9] & ~local_output_busy))};

  wire [1:0] allocator_in0_choice;
  wire [1:0] allocator_in1_choice;
  wire [1:0] allocator_in2_choice;
  wire [1:0] allocator_in3_choice;
  wire [1:0] allocator_in4_choice;
  wire [4:0] allocator_out0_select;
  wire [1:0] allocator_out1_select;
  wire [1:0] allocator_out2_select;
  wire [3:0] allocator_out3_select;
  wire [3:0] allocator_out4_select;
  noc_router_allocator allocator (
    .clk         (clk),
    .rst         (rst),
    .in0_req     ({local_vc1_request, local_vc0_request}),
    .in0_last    ({local_buffer_front_control[4], local_buffer_front_control[0]}),
    .in1_req     ({east_vc1_request, east_vc0_request}),
    .in1_last    ({east_buffer_front_control[3], east_buffer_front_control[0]}),
    .in2_req     ({west_vc1_request, west_vc0_request}),
    .in2_last    ({west_buffer_front_control[3], west_buffer_front_control[0]}),
    .in3_req     ({north_vc1_request, north_vc0_request}),
    .in3_last    ({north_buffer_front_control[2], north_buffer_front_control[0]}),
    .in4_req     ({south_vc1_request, south_vc0_request}),
    .in4_last    ({south_buffer_front_control[2], south_buffer_front_control[0]}),
    .in0_grant   (local_pop),
    .in1_grant   (east_pop),
    .in2_grant   (west_pop),
    .in3_grant   (north_pop),
    .in4_grant   (south_pop),
    .in0_choice  (allocator_in0_choice),
    .in1_choice  (allocator_in1_choice),
    .in2_choice  (allocator_in2_choice),
    .in3_choice  (allocator_in3_choice),
    .in4_choice  (allocator_in4_choice),
    .out0_select (allocator_out0_select),
    .out1_select (allocator_out1_select),
    .out2_select (allocator_out2_select),
    .out3_select (allocator_out3_select),
    .out4_select (allocator_out4_select)
  );

  wire local_pop_last =
      |(allocator_in0_choice & {local_buffer_front_control[4], local_buffer_front_control[0]});
  wire east_pop_last =
      |(allocator_in1_choice & {east_buffer_front_control[3], east_buffer_front_control[0]});
  wire west_pop_last =
      |(allocator_in2_choice & {west_buffer_front_control[3], west_buffer_front_control[0]});
  wire north_pop_last =
      |(allocator_in3_choice & {north_buffer_front_control[2], north_buffer_front_control[0]});
  wire south_pop_last =
      |(allocator_in4_choice & {south_buffer_front_control[2], south_buffer_front_control[0]});
  wire [1:0] local_offered_vc =
      ({2{allocator_in0_choice[0]}} & 2'd1) | ({2{allocator_in0_choice[1]}} & 2'd2);
  wire [1:0] east_offered_vc =
      ({2{allocator_in1_choice[0]}} & 2'd1) | ({2{allocator_in1_choice[1]}} & 2'd2);
  wire [1:0] west_offered_vc =
      ({2{allocator_in2_choice[0]}} & 2'd1) | ({2{allocator_in2_choice[1]}} & 2'd2);
  wire [1:0] north_offered_vc =
      ({2{allocator_in3_choice[0]}} & 2'd1) | ({2{allocator_in3_choice[1]}} & 2'd2);
  wire [1:0] south_offered_vc =
      ({2{allocator_in4_choice[0]}} & 2'd1) | ({2{allocator_in4_choice[1]}} & 2'd2);
  assign local_send = |allocator_out0_select;
  assign local_last =
      (local_crossbar[0] & local_popped_last)
      | (local_crossbar[1] & east_popped_last)
      | (local_crossbar[2] & west_popped_last)
      | (local_crossbar[3] & north_popped_last)
      | (local_crossbar[4] & south_popped_last);
  assign east_send =
      ({2{allocator_out1_select[0]}} & local_offered_vc)
      | ({2{allocator_out1_select[1]}} & west_offered_vc);
  assign east_last = (east_crossbar[0] & local_popped_last) | (east_crossbar[1] & west_popped_last);
  assign west_send =
      ({2{allocator_out2_select[0]}} & local_offered_vc)
      | ({2{allocator_out2_select[1]}} & east_offered_vc);
  assign west_last = (west_crossbar[0] & local_popped_last) | (west_crossbar[1] & east_popped_last);
  assign north_send =
      ({2{allocator_out3_select[0]}} & local_offered_vc)
      | ({2{allocator_out3_select[1]}} & east_offered_vc)
      | ({2{allocator_out3_select[2]}} & west_offered_vc)
      | ({2{allocator_out3_select[3]}} & south_offered_vc);
  assign north_last =
      (north_crossbar[0] & local_popped_last)
      | (north_crossbar[1] & east_popped_last)
      | (north_crossbar[2] & west_popped_last)
      | (north_crossbar[3] & south_popped_last);
  assign south_send =
      ({2{allocator_out4_select[0]}} & local_offered_vc)
      | ({2{allocator_out4_select[1]}} & east_offered_vc)
      | ({2{allocator_out4_select[2]}} & west_offered_vc)
      | ({2{allocator_out4_select[3]}} & north_offered_vc);
  assign south_last =
      (south_crossbar[0] & local_popped_last)
      | (south_crossbar[1] & east_popped_last)
      | (south_crossbar[2] & west_popped_last)
      | (south_crossbar[3] & north_popped_last);

  assign local_out_flit =
      {local_last,
       ({44{local_crossbar[0]}} & local_buffer_popped_data)
       | ({44{local_crossbar[1]}} & east_buffer_popped_data)
       | ({44{local_crossbar[2]}} & west_buffer_popped_data)
       | ({44{local_crossbar[3]}}
           & {north_buffer_popped_data[40:38], position_x, north_buffer_popped_data[37:0]})
       | ({44{local_crossbar[4]}}
           & {south_buffer_popped_data[40:38], position_x, south_buffer_popped_data[37:0]})};
  assign east_out_flit =
      {east_last,
       ({44{east_crossbar[0]}} & local_buffer_popped_data)
       | ({44{east_crossbar[1]}} & west_buffer_popped_data)};
  assign west_out_flit =
      {west_last,
       ({44{west_crossbar[0]}} & local_buffer_popped_data)
       | ({44{west_crossbar[1]}} & east_buffer_popped_data)};
  assign north_out_flit =
      {north_last,
       ({44{north_crossbar[0]}} & local_buffer_popped_data)
       | ({44{north_crossbar[1]}} & east_buffer_popped_data)
       | ({44{north_crossbar[2]}} & west_buffer_popped_data)
       | ({44{north_crossbar[3]}}
           & {south_buffer_popped_data[40:38], position_x, south_buffer_popped_data[37:0]})};
  assign south_out_flit =
      {south_last,
       ({44{south_crossbar[0]}} & local_buffer_popped_data)
       | ({44{south_crossbar[1]}} & east_buffer_popped_data)
       | ({44{south_crossbar[2]}} & west_buffer_popped_data)
       | ({44{south_crossbar[3]}}
           & {north_buffer_popped_data[40:38], position_x, north_buffer_popped_data[37:0]})};

  always @(posedge clk) begin
    if (rst) begin
      local_vc0_was_in_packet <= 1'b0;
      local_vc1_was_in_packet <= 1'b0;
      east_vc0_was_in_packet <= 1'b0;
      east_vc1_was_in_packet <= 1'b0;
      west_vc0_was_in_packet <= 1'b0;
      west_vc1_was_in_packet <= 1'b0;
      north_vc0_was_in_packet <= 1'b0;
      north_vc1_was_in_packet <= 1'b0;
      south_vc0_was_in_packet <= 1'b0;
      south_vc1_was_in_packet <= 1'b0;
      watched_vc <= 2'd1;
      watched_port <= 5'd1;
      waited <= 6'd0;
      reserving <= 1'b0;
      local_reserved <= 1'b0;
      east_reserved <= 2'd0;
      west_reserved <= 2'd0;
      north_reserved <= 2'd0;
      south_reserved <= 2'd0;
      local_claimed <= 1'b0;
      east_claimed <= 2'd0;
      west_claimed <= 2'd0;
      north_claimed <= 2'd0;
      south_claimed <= 2'd0;
      local_crossbar <= 5'd0;
      east_crossbar <= 2'd0;
      west_crossbar <= 2'd0;
      north_crossbar <= 4'd0;
      south_crossbar <= 4'd0;
    end else begin
      local_vc0_was_in_packet <= local_vc0_in_packet;
      local_vc1_was_in_packet <= local_vc1_in_packet;
      east_vc0_was_in_packet <= east_vc0_in_packet;
      east_vc1_was_in_packet <= east_vc1_in_packet;
      west_vc0_was_in_packet <= west_vc0_in_packet;
      west_vc1_was_in_packet <= west_vc1_in_packet;
      north_vc0_was_in_packet <= north_vc0_in_packet;
      north_vc1_was_in_packet <= north_vc1_in_packet;
      south_vc0_was_in_packet <= south_vc0_in_packet;
      south_vc1_was_in_packet <= south_vc1_in_packet;
      if (watch_moves) watched_vc <= {watched_vc[0], watched_vc[1]};
      if (watch_moves & watched_vc[1]) watched_port <= {watched_port[3:0], watched_port[4]};
      if (~overdue) waited <= {6{stuck}} & (waited + 6'd1);
      reserving <= overdue;
      local_reserved <=
          overdue
          & ((watched[0] & local_vc0_to_local & ~local_vc0_in_packet)
              | (watched[1] & local_vc1_to_local & ~local_vc1_in_packet)
              | (watched[2] & east_vc0_to_local & ~east_vc0_in_packet)
              | (watched[3] & east_vc1_to_local & ~east_vc1_in_packet)
              | (watched[4] & west_vc0_to_local & ~west_vc0_in_packet)
              | (watched[5] & west_vc1_to_local & ~west_vc1_in_packet)
              | (watched[6] & north_vc0_to_local & ~north_vc0_in_packet)
              | (watched[7] & north_vc1_to_local & ~north_vc1_in_packet)
              | (watched[8] & south_vc0_to_local & ~south_vc0_in_packet)
              | (watched[9] & south_vc1_to_local & ~south_vc1_in_packet));
      east_reserved <=
          {2{overdue}}
           & (({2{watched[0]}} & {2{local_vc0_to_east & ~local_vc0_in_packet}} & 2'd1)
               | ({2{watched[1]}} & {2{local_vc1_to_east & ~local_vc1_in_packet}} & 2'd2)
               | ({2{watched[4]}} & {2{west_vc0_to_east & ~west_vc0_in_packet}} & 2'd1)
               | ({2{watched[5]}} & {2{west_vc1_to_east & ~west_vc1_in_packet}} & 2'd2));
      west_reserved <=
          {2{overdue}}
           & (({2{watched[0]}} & {2{local_vc0_to_west & ~local_vc0_in_packet}} & 2'd1)
               | ({2{watched[1]}} & {2{local_vc1_to_west & ~local_vc1_in_packet}} & 2'd2)
               | ({2{watched[2]}} & {2{east_vc0_to_west & ~east_vc0_in_packet}} & 2'd1)
               | ({2{watched[3]}} & {2{east_vc1_to_west & ~east_vc1_in_packet}} & 2'd2));
      north_reserved <=
          {2{overdue}}
           & (({2{watched[0]}} & {2{local_vc0_to_north & ~local_vc0_in_packet}} & 2'd1)
               | ({2{watched[1]}} & {2{local_vc1_to_north & ~local_vc1_in_packet}} & 2'd2)
               | ({2{watched[2]}} & {2{east_vc0_to_north & ~east_vc0_in_packet}} & 2'd1)
               | ({2{watched[3]}} & {2{east_vc1_to_north & ~east_vc1_in_packet}} & 2'd2)
               | ({2{watched[4]}} & {2{west_vc0_to_north & ~west_vc0_in_packet}} & 2'd1)
               | ({2{watched[5]}} & {2{west_vc1_to_north & ~west_vc1_in_packet}} & 2'd2)
               | ({2{watched[8]}} & {2{south_vc0_to_north & ~south_vc0_in_packet}} & 2'd1)
               | ({2{watched[9]}} & {2{south_vc1_to_north & ~south_vc1_in_packet}} & 2'd2));
      south_reserved <=
          {2{overdue}}
           & (({2{watched[0]}} & {2{local_vc0_to_south & ~local_vc0_in_packet}} & 2'd1)
               | ({2{watched[1]}} & {2{local_vc1_to_south & ~local_vc1_in_packet}} & 2'd2)
               | ({2{watched[2]}} & {2{east_vc0_to_south & ~east_vc0_in_packet}} & 2'd1)
               | ({2{watched[3]}} & {2{east_vc1_to_south & ~east_vc1_in_packet}} & 2'd2)
               | ({2{watched[4]}} & {2{west_vc0_to_south & ~west_vc0_in_packet}} & 2'd1)
               | ({2{watched[5]}} & {2{west_vc1_to_south & ~west_vc1_in_packet}} & 2'd2)
               | ({2{watched[6]}} & {2{north_vc0_to_south & ~north_vc0_in_packet}} & 2'd1)
               | ({2{watched[7]}} & {2{north_vc1_to_south & ~north_vc1_in_packet}} & 2'd2));
      local_claimed <=
          (east_vc0_to_local & ~east_vc0_in_packet)
          | (east_vc1_to_local & ~east_vc1_in_packet)
          | (west_vc0_to_local & ~west_vc0_in_packet)
          | (west_vc1_to_local & ~west_vc1_in_packet)
          | (north_vc0_to_local & ~north_vc0_in_packet)
          | (north_vc1_to_local & ~north_vc1_in_packet)
          | (south_vc0_to_local & ~south_vc0_in_packet)
          | (south_vc1_to_local & ~south_vc1_in_packet);
      east_claimed <=
          ({2{west_vc0_to_east & ~west_vc0_in_packet}} & 2'd1)
          | ({2{west_vc1_to_east & ~west_vc1_in_packet}} & 2'd2);
      west_claimed <=
          ({2{east_vc0_to_west & ~east_vc0_in_packet}} & 2'd1)
          | ({2{east_vc1_to_west & ~east_vc1_in_packet}} & 2'd2);
      north_claimed <=
          ({2{east_vc0_to_north & ~east_vc0_in_packet}} & 2'd1)
          | ({2{east_vc1_to_north & ~east_vc1_in_packet}} & 2'd2)
          | ({2{west_vc0_to_north & ~west_vc0_in_packet}} & 2'd1)
          | ({2{west_vc1_to_north & ~west_vc1_in_packet}} & 2'd2)
          | ({2{south_vc0_to_north & ~south_vc0_in_packet}} & 2'd1)
          | ({2{south_vc1_to_north & ~south_vc1_in_packet}} & 2'd2);
      south_claimed <=
          ({2{east_vc0_to_south & ~east_vc0_in_packet}} & 2'd1)
          | ({2{east_vc1_to_south & ~east_vc1_in_packet}} & 2'd2)
          | ({2{west_vc0_to_south & ~west_vc0_in_packet}} & 2'd1)
          | ({2{west_vc1_to_south & ~west_vc1_in_packet}} & 2'd2)
          | ({2{north_vc0_to_south & ~north_vc0_in_packet}} & 2'd1)
          | ({2{north_vc1_to_south & ~north_vc1_in_packet}} & 2'd2);
      local_crossbar <= allocator_out0_select;
      east_crossbar <= allocator_out1_select;
      west_crossbar <= allocator_out2_select;
      north_crossbar <= allocator_out3_select;
      south_crossbar <= allocator_out4_select;
    end
  end

  always @(posedge clk) begin
    local_popped_last <= local_pop_last;
    east_popped_last <= east_pop_last;
    west_popped_last <= west_pop_last;
    north_popped_last <= north_pop_last;
    south_popped_last <= south_pop_last;
  end

  wire unused = &{1'b0, north_in_flit[40:38], south_in_flit[40:38], local_vc0_request_term[1],
      local_vc0_request_term_2[1], local_vc0_request_term_3[1], local_vc0_request_term_4[1],
      local_vc1_request_term[0], local_vc1_request_term_2[0], local_vc1_request_term_3[0],
      local_vc1_request_term_4[0], east_vc0_request_term[1], east_vc0_request_term_2[1],
      east_vc0_request_term_3[1], east_vc1_request_term[0], east_vc1_request_term_2[0],
      east_vc1_request_term_3[0], west_vc0_request_term[1], west_vc0_request_term_2[1],
      west_vc0_request_term_3[1], west_vc1_request_term[0], west_vc1_request_term_2[0],
      west_vc1_request_term_3[0], north_vc0_request_term[1], north_vc1_request_term[0],
      south_vc0_request_term[1], south_vc1_request_term[0]};
endmodule

// The separable-input-first switch allocator: at most one grant for each input and output.
module noc_router_allocator (
  input  wire       clk,
  input  wire       rst,
  input  wire [9:0] in0_req,     // a one-hot output for each VC
  input  wire [1:0] in0_last,
  input  wire [9:0] in1_req,     // a one-hot output for each VC
  input  wire [1:0] in1_last,
  input  wire [9:0] in2_req,     // a one-hot output for each VC
  input  wire [1:0] in2_last,
  input  wire [9:0] in3_req,     // a one-hot output for each VC
  input  wire [1:0] in3_last,
  input  wire [9:0] in4_req,     // a one-hot output for each VC
  input  wire [1:0] in4_last,
  output wire [1:0] in0_grant,
  output wire [1:0] in1_grant,
  output wire [1:0] in2_grant,
  output wire [1:0] in3_grant,
  output wire [1:0] in4_grant,
  output wire [1:0] in0_choice,
  output wire [1:0] in1_choice,
  output wire [1:0] in2_choice,
  output wire [1:0] in3_choice,
  output wire [1:0] in4_choice,
  output wire [4:0] out0_select, // among inputs 0, 1, 2, 3, 4
  output wire [1:0] out1_select, // among inputs 0, 2
  output wire [1:0] out2_select, // among inputs 0, 1
  output wire [3:0] out3_select, // among inputs 0, 1, 2, 4
  output wire [3:0] out4_select  // among inputs 0, 1, 2, 3
);
  reg [1:0] in0_won;
  reg       in0_ended0;
  reg       in0_ended1;
  reg       in0_above_before;
  reg [1:0] in1_won;
  reg       in1_ended0;
  reg       in1_ended1;
  reg       in1_above_before;
  reg [1:0] in2_won;
  reg       in2_ended0;
  reg       in2_ended1;
  reg       in2_above_before;
  reg [1:0] in3_won;
  reg       in3_ended0;
  reg       in3_ended1;
  reg       in3_above_before;
  reg [1:0] in4_won;
  reg       in4_ended0;
  reg       in4_ended1;
  reg       in4_above_before;
  reg [4:0] out0_won;
  reg       out0_ended0;
  reg       out0_ended1;
  reg       out0_ended2;
  reg       out0_ended3;
  reg       out0_ended4;
  reg [3:0] out0_above_before;
  reg [1:0] out1_won;
  reg       out1_ended0;
  reg       out1_ended1;
  reg       out1_above_before;
  reg [1:0] out2_won;
  reg       out2_ended0;
  reg       out2_ended1;
  reg       out2_above_before;
  reg [3:0] out3_won;
  reg       out3_ended0;
  reg       out3_ended1;
  reg       out3_ended2;
  reg       out3_ended3;
  reg [2:0] out3_above_before;
  reg [3:0] out4_won;
  reg       out4_ended0;
  reg       out4_ended1;
  reg       out4_ended2;
  reg       out4_ended3;
  reg [2:0] out4_above_before;

  // Input 0 picks a VC.
  wire [1:0] in0_asking = {|in0_req[9:5], |in0_req[4:0]};
  wire in0_above = (|in0_won) ? in0_won[0] : in0_above_before;
  wire [1:0] in0_early = {in0_above, 1'b0} | (in0_won & ~{in0_ended1, in0_ended0});
  wire [1:0] in0_unbeaten =
      {~(in0_asking[0] & (in0_early[0] | ~in0_early[1])),
       ~(in0_asking[1] & in0_early[1] & ~in0_early[0])};
  wire [1:0] in0_winner = in0_asking & in0_unbeaten;
  wire [4:0] in0_output =
      ({5{in0_unbeaten[0]}} & in0_req[4:0]) | ({5{in0_unbeaten[1]}} & in0_req[9:5]);
  wire in0_ends = |(in0_winner & in0_last);

  // Input 1 picks a VC.
  wire [1:0] in1_asking = {|in1_req[9:5], |in1_req[4:0]};
  wire in1_above = (|in1_won) ? in1_won[0] : in1_above_before;
  wire [1:0] in1_early = {in1_above, 1'b0} | (in1_won & ~{in1_ended1, in1_ended0});
  wire [1:0] in1_unbeaten =
      {~(in1_asking[0] & (in1_early[0] | ~in1_early[1])),
       ~(in1_asking[1] & in1_early[1] & ~in1_early[0])};
  wire [1:0] in1_winner = in1_asking & in1_unbeaten;
  wire [4:0] in1_output =
      ({5{in1_unbeaten[0]}} & in1_req[4:0]) | ({5{in1_unbeaten[1]}} & in1_req[9:5]);
  wire in1_ends = |(in1_winner & in1_last);

  // Input 2 picks a VC.
  wire [1:0] in2_asking = {|in2_req[9:5], |in2_req[4:0]};
  wire in2_above = (|in2_won) ? in2_won[0] : in2_above_before;
  wire [1:0] in2_early = {in2_above, 1'b0} | (in2_won & ~{in2_ended1, in2_ended0});
  wire [1:0] in2_unbeaten =
      {~(in2_asking[0] & (in2_early[0] | ~in2_early[1])),
       ~(in2_asking[1] & in2_early[1] & ~in2_early[0])};
  wire [1:0] in2_winner = in2_asking & in2_unbeaten;
  wire [4:0] in2_output =
      ({5{in2_unbeaten[0]}} & in2_req[4:0]) | ({5{in2_unbeaten[1]}} & in2_req[9:5]);
  wire in2_ends = |(in2_winner & in2_last);

  // Input 3 picks a VC.
  wire [1:0] in3_asking = {|in3_req[9:5], |in3_req[4:0]};
  wire in3_above = (|in3_won) ? in3_won[0] : in3_above_before;
  wire [1:0] in3_early = {in3_above, 1'b0} | (in3_won & ~{in3_ended1, in3_ended0});
  wire [1:0] in3_unbeaten =
      {~(in3_asking[0] & (in3_early[0] | ~in3_early[1])),
       ~(in3_asking[1] & in3_early[1] & ~in3_early[0])};
  wire [1:0] in3_winner = in3_asking & in3_unbeaten;
  wire [4:0] in3_output =
      ({5{in3_unbeaten[0]}} & in3_req[4:0]) | ({5{in3_unbeaten[1]}} & in3_req[9:5]);
  wire in3_ends = |(in3_winner & in3_last);

  // Input 4 picks a VC.
  wire [1:0] in4_asking = {|in4_req[9:5], |in4_req[4:0]};
  wire in4_above = (|in4_won) ? in4_won[0] : in4_above_before;
  wire [1:0] in4_early = {in4_above, 1'b0} | (in4_won & ~{in4_ended1, in4_ended0});
  wire [1:0] in4_unbeaten =
      {~(in4_asking[0] & (in4_early[0] | ~in4_early[1])),
       ~(in4_asking[1] & in4_early[1] & ~in4_early[0])};
  wire [1:0] in4_winner = in4_asking & in4_unbeaten;
  wire [4:0] in4_output =
      ({5{in4_unbeaten[0]}} & in4_req[4:0]) | ({5{in4_unbeaten[1]}} & in4_req[9:5]);
  wire in4_ends = |(in4_winner & in4_last);

  // Output 0 picks an input.
  wire [4:0] out0_asking =
      {in4_output[0], in3_output[0], in2_output[0], in1_output[0], in0_output[0]};
  wire [3:0] out0_above =
      (|out0_won)
      ? {|out0_won[3:0], |out0_won[2:0], |out0_won[1:0], out0_won[0]}
      : out0_above_before;
  wire [4:0] out0_early =
      {out0_above, 1'b0}
       | (out0_won & ~{out0_ended4, out0_ended3, out0_ended2, out0_ended1, out0_ended0});
  wire [4:0] out0_unbeaten =
      {~((out0_asking[0] & (out0_early[0] | ~out0_early[4]))
           | (out0_asking[1] & (out0_early[1] | ~out0_early[4]))
           | (out0_asking[2] & (out0_early[2] | ~out0_early[4]))
           | (out0_asking[3] & (out0_early[3] | ~out0_early[4]))),
       ~((out0_asking[0] & (out0_early[0] | ~out0_early[3]))
           | (out0_asking[1] & (out0_early[1] | ~out0_early[3]))
           | (out0_asking[2] & (out0_early[2] | ~out0_early[3]))
           | (out0_asking[4] & out0_early[4] & ~out0_early[3])),
       ~((out0_asking[0] & (out0_early[0] | ~out0_early[2]))
           | (out0_asking[1] & (out0_early[1] | ~out0_early[2]))
           | (out0_asking[3] & out0_early[3] & ~out0_early[2])
           | (out0_asking[4] & out0_early[4] & ~out0_early[2])),
       ~((out0_asking[0] & (out0_early[0] | ~out0_early[1]))
           | (out0_asking[2] & out0_early[2] & ~out0_early[1])
           | (out0_asking[3] & out0_early[3] & ~out0_early[1])
           | (out0_asking[4] & out0_early[4] & ~out0_early[1])),
       ~((out0_asking[1] & out0_early[1] & ~out0_early[0])
           | (out0_asking[2] & out0_early[2] & ~out0_early[0])
           | (out0_asking[3] & out0_early[3] & ~out0_early[0])
           | (out0_asking[4] & out0_early[4] & ~out0_early[0]))};
  wire [4:0] out0_winner = out0_asking & out0_unbeaten;

  // Output 1 picks an input.
  wire [1:0] out1_asking = {in2_output[1], in0_output[1]};
  wire out1_above = (|out1_won) ? out1_won[0] : out1_above_before;
  wire [1:0] out1_early = {out1_above, 1'b0} | (out1_won & ~{out1_ended1, out1_ended0});
  wire [1:0] out1_unbeaten =
      {~(out1_asking[0] & (out1_early[0] | ~out1_early[1])),
       ~(out1_asking[1] & out1_early[1] & ~out1_early[0])};
  wire [1:0] out1_winner = out1_asking & out1_unbeaten;

  // Output 2 picks an input.
  wire [1:0] out2_asking = {in1_output[2], in0_output[2]};
  wire out2_above = (|out2_won) ? out2_won[0] : out2_above_before;
  wire [1:0] out2_early = {out2_above, 1'b0} | (out2_won & ~{out2_ended1, out2_ended0});
  wire [1:0] out2_unbeaten =
      {~(out2_asking[0] & (out2_early[0] | ~out2_early[1])),
       ~(out2_asking[1] & out2_early[1] & ~out2_early[0])};
  wire [1:0] out2_winner = out2_asking & out2_unbeaten;

  // Output 3 picks an input.
  wire [3:0] out3_asking = {in4_output[3], in2_output[3], in1_output[3], in0_output[3]};
  wire [2:0] out3_above =
      (|out3_won) ? {|out3_won[2:0], |out3_won[1:0], out3_won[0]} : out3_above_before;
  wire [3:0] out3_early =
      {out3_above, 1'b0} | (out3_won & ~{out3_ended3, out3_ended2, out3_ended1, out3_ended0});
  wire [3:0] out3_unbeaten =
      {~((out3_asking[0] & (out3_early[0] | ~out3_early[3]))
           | (out3_asking[1] & (out3_early[1] | ~out3_early[3]))
           | (out3_asking[2] & (out3_early[2] | ~out3_early[3]))),
       ~((out3_asking[0] & (out3_early[0] | ~out3_early[2]))
           | (out3_asking[1] & (out3_early[1] | ~out3_early[2]))
           | (out3_asking[3] & out3_early[3] & ~out3_early[2])),
       ~((out3_asking[0] & (out3_early[0] | ~out3_early[1]))
           | (out3_asking[2] & out3_early[2] & ~out3_early[1])
           | (out3_asking[3] & out3_early[3] & ~out3_early[1])),
       ~((out3_asking[1] & out3_early[1] & ~out3_early[0])
           | (out3_asking[2] & out3_early[2] & ~out3_early[0])
           | (out3_asking[3] & out3_early[3] & ~out3_early[0]))};
  wire [3:0] out3_winner = out3_asking & out3_unbeaten;

  // Output 4 picks an input.
  wire [3:0] out4_asking = {in3_output[4], in2_output[4], in1_output[4], in0_output[4]};
  wire [2:0] out4_above =
      (|out4_won) ? {|out4_won[2:0], |out4_won[1:0], out4_won[0]} : out4_above_before;
  wire [3:0] out4_early =
      {out4_above, 1'b0} | (out4_won & ~{out4_ended3, out4_ended2, out4_ended1, out4_ended0});
  wire [3:0] out4_unbeaten =
      {~((out4_asking[0] & (out4_early[0] | ~out4_early[3]))
           | (out4_asking[1] & (out4_early[1] | ~out4_early[3]))
           | (out4_asking[2] & (out4_early[2] | ~out4_early[3]))),
       ~((out4_asking[0] & (out4_early[0] | ~out4_early[2]))
           | (out4_asking[1] & (out4_early[1] | ~out4_early[2]))
           | (out4_asking[3] & out4_early[3] & ~out4_early[2])),
       ~((out4_asking[0] & (out4_early[0] | ~out4_early[1]))
           | (out4_asking[2] & out4_early[2] & ~out4_early[1])
           | (out4_asking[3] & out4_early[3] & ~out4_early[1])),
       ~((out4_asking[1] & out4_early[1] & ~out4_early[0])
           | (out4_asking[2] & out4_early[2] & ~out4_early[0])
           | (out4_asking[3] & out4_early[3] & ~out4_early[0]))};
  wire [3:0] out4_winner = out4_asking & out4_unbeaten;
  wire in0_accepted =
      out0_winner[0] | out1_winner[0] | out2_winner[0] | out3_winner[0] | out4_winner[0];
  wire in1_accepted = out0_winner[1] | out2_winner[1] | out3_winner[1] | out4_winner[1];
  wire in2_accepted = out0_winner[2] | out1_winner[1] | out3_winner[2] | out4_winner[2];
  wire in3_accepted = out0_winner[3] | out4_winner[3];
  wire in4_accepted = out0_winner[4] | out3_winner[3];

  assign in0_grant = {2{in0_accepted}} & in0_winner;
  assign in1_grant = {2{in1_accepted}} & in1_winner;
  assign in2_grant = {2{in2_accepted}} & in2_winner;
  assign in3_grant = {2{in3_accepted}} & in3_winner;
  assign in4_grant = {2{in4_accepted}} & in4_winner;
  assign in0_choice = in0_winner;
  assign in1_choice = in1_winner;
  assign in2_choice = in2_winner;
  assign in3_choice = in3_winner;
  assign in4_choice = in4_winner;
  assign out0_select = out0_winner;
  assign out1_select = out1_winner;
  assign out2_select = out2_winner;
  assign out3_select = out3_winner;
  assign out4_select = out4_winner;

  always @(posedge clk) begin
    if (rst) begin
      in0_won <= 2'd0;
      in0_above_before <= 1'b0;
      in1_won <= 2'd0;
      in1_above_before <= 1'b0;
      in2_won <= 2'd0;
      in2_above_before <= 1'b0;
      in3_won <= 2'd0;
      in3_above_before <= 1'b0;
      in4_won <= 2'd0;
      in4_above_before <= 1'b0;
      out0_won <= 5'd0;
      out0_above_before <= 4'd0;
      out1_won <= 2'd0;
      out1_above_before <= 1'b0;
      out2_won <= 2'd0;
      out2_above_before <= 1'b0;
      out3_won <= 4'd0;
      out3_above_before <= 3'd0;
      out4_won <= 4'd0;
      out4_above_before <= 3'd0;
    end else begin
      in0_won <= {2{in0_accepted}} & in0_winner;
      in0_above_before <= in0_above;
      in1_won <= {2{in1_accepted}} & in1_winner;
      in1_above_before <= in1_above;
      in2_won <= {2{in2_accepted}} & in2_winner;
      in2_above_before <= in2_above;
      in3_won <= {2{in3_accepted}} & in3_winner;
      in3_above_before <= in3_above;
      in4_won <= {2{in4_accepted}} & in4_winner;
      in4_above_before <= in4_above;
      out0_won <= out0_winner;
      out0_above_before <= out0_above;
      out1_won <= out1_winner;
      out1_above_before <= out1_above;
      out2_won <= out2_winner;
      out2_above_before <= out2_above;
      out3_won <= out3_winner;
      out3_above_before <= out3_above;
      out4_won <= out4_winner;
      out4_above_before <= out4_above;
    end
  end

  always @(posedge clk) begin
    in0_ended0 <= in0_last[0];
    in0_ended1 <= in0_last[1];
    in1_ended0 <= in1_last[0];
    in1_ended1 <= in1_last[1];
    in2_ended0 <= in2_last[0];
    in2_ended1 <= in2_last[1];
    in3_ended0 <= in3_last[0];
    in3_ended1 <= in3_last[1];
    in4_ended0 <= in4_last[0];
    in4_ended1 <= in4_last[1];
    out0_ended0 <= in0_ends;
    out0_ended1 <= in1_ends;
    out0_ended2 <= in2_ends;
    out0_ended3 <= in3_ends;
    out0_ended4 <= in4_ends;
    out1_ended0 <= in0_ends;
    out1_ended1 <= in2_ends;
    out2_ended0 <= in0_ends;
    out2_ended1 <= in1_ends;
    out3_ended0 <= in0_ends;
    out3_ended1 <= in1_ends;
    out3_ended2 <= in2_ends;
    out3_ended3 <= in4_ends;
    out4_ended0 <= in0_ends;
    out4_ended1 <= in1_ends;
    out4_ended2 <= in2_ends;
    out4_ended3 <= in3_ends;
  end

  wire unused = &{1'b0, in1_output[1], in2_output[2], in3_output[3:1], in4_output[2:1],
      in4_output[4]};
endmodule

// What an output port knows of the VCs downstream. A credit is counted as its flit crosses the
// link, a cycle after the grant, which keeps the counters off the allocator's path.
module noc_router_output_port_2 (
  input  wire       clk,
  input  wire       rst,
  input  wire [1:0] send,       // one-hot by VC: a flit is granted
  input  wire       last,       // the flit that is crossing now ends its packet
  input  wire [1:0] credit,
  output reg  [1:0] valid,
  output wire [1:0] has_credit,
  output wire [1:0] busy        // a packet has begun and not ended
);
  reg [3:0] vc0_credits; // free slots downstream, as a thermometer
  reg [3:0] vc1_credits; // free slots downstream, as a thermometer
  reg [1:0] was_busy;

  wire [3:0] vc0_credits_lowered = {1'b0, vc0_credits[3:1]} | ({4{~valid[0]}} & vc0_credits);
  wire [3:0] vc0_credits_next =
      vc0_credits_lowered | ({4{credit[0]}} & {vc0_credits_lowered[2:0], 1'b1});
  wire [3:0] vc1_credits_lowered = {1'b0, vc1_credits[3:1]} | ({4{~valid[1]}} & vc1_credits);
  wire [3:0] vc1_credits_next =
      vc1_credits_lowered | ({4{credit[1]}} & {vc1_credits_lowered[2:0], 1'b1});
  assign busy = (was_busy & ~valid) | ({2{~last}} & valid);

  assign has_credit = {vc1_credits_next[0], vc0_credits_next[0]};

  always @(posedge clk) begin
    if (rst) begin
      valid <= 2'd0;
      vc0_credits <= 4'b1111;
      vc1_credits <= 4'b1111;
      was_busy <= 2'd0;
    end else begin
      valid <= send;
      vc0_credits <= vc0_credits_next;
      vc1_credits <= vc1_credits_next;
      was_busy <= busy;
    end
  end
endmodule

// What an output port knows of the VCs downstream. A credit is counted as its flit crosses the
// link, a cycle after the grant, which keeps the counters off the allocator's path.
module noc_router_output_port (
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
module noc_router_input_buffer_3 (
  input  wire        clk,
  input  wire        rst,
  input  wire [1:0]  push,          // one-hot by VC
  input  wire [1:0]  control,
  input  wire [40:0] data,
  input  wire [1:0]  pop,           // one-hot by VC
  output wire [1:0]  front_valid,
  output wire [3:0]  front_control, // VC 0 in the low bits
  output reg  [1:0]  popped,        // pop, a cycle later
  output wire [40:0] popped_data
);
  reg [1:0]  vc0_write_at_code; // Johnson counter
  reg [3:0]  vc0_read_at;       // one-hot
  reg        vc0_has_entry;
  reg [1:0]  vc1_write_at_code; // Johnson counter
  reg [3:0]  vc1_read_at;       // one-hot
  reg        vc1_has_entry;
  reg [1:0]  vc0_control0;
  reg [1:0]  vc0_control1;
  reg [1:0]  vc0_control2;
  reg [1:0]  vc0_control3;
  reg [1:0]  vc1_control0;
  reg [1:0]  vc1_control1;
  reg [1:0]  vc1_control2;
  reg [1:0]  vc1_control3;
  reg [40:0] vc0_data0;
  reg [40:0] vc0_data1;
  reg [40:0] vc0_data2;
  reg [40:0] vc0_data3;
  reg [40:0] vc1_data0;
  reg [40:0] vc1_data1;
  reg [40:0] vc1_data2;
  reg [40:0] vc1_data3;

  wire [3:0] vc0_write_at =
      {~vc0_write_at_code[0] & vc0_write_at_code[1], vc0_write_at_code[1] & vc0_write_at_code[0],
       vc0_write_at_code[0] & ~vc0_write_at_code[1], ~vc0_write_at_code[1] & ~vc0_write_at_code[0]};
  wire [3:0] vc0_read_at_next = popped[0] ? {vc0_read_at[2:0], vc0_read_at[3]} : vc0_read_at;
  wire vc0_remains =
      vc0_has_entry & ~(popped[0] & (|({vc0_read_at[2:0], vc0_read_at[3]} & vc0_write_at)));
  wire [3:0] vc1_write_at =
      {~vc1_write_at_code[0] & vc1_write_at_code[1], vc1_write_at_code[1] & vc1_write_at_code[0],
       vc1_write_at_code[0] & ~vc1_write_at_code[1], ~vc1_write_at_code[1] & ~vc1_write_at_code[0]};
  wire [3:0] vc1_read_at_next = popped[1] ? {vc1_read_at[2:0], vc1_read_at[3]} : vc1_read_at;
  wire vc1_remains =
      vc1_has_entry & ~(popped[1] & (|({vc1_read_at[2:0], vc1_read_at[3]} & vc1_write_at)));
  wire [1:0] vc0_front =
      ({2{vc0_read_at_next[0]}} & vc0_control0)
      | ({2{vc0_read_at_next[1]}} & vc0_control1)
      | ({2{vc0_read_at_next[2]}} & vc0_control2)
      | ({2{vc0_read_at_next[3]}} & vc0_control3);
  wire [1:0] vc1_front =
      ({2{vc1_read_at_next[0]}} & vc1_control0)
      | ({2{vc1_read_at_next[1]}} & vc1_control1)
      | ({2{vc1_read_at_next[2]}} & vc1_control2)
      | ({2{vc1_read_at_next[3]}} & vc1_control3);

  assign front_valid = {vc1_remains, vc0_remains};
  assign front_control = {vc1_front, vc0_front};
  wire [3:0] popped_data_term = {4{popped[0]}} & vc0_read_at;
  wire [3:0] popped_data_term_2 = {4{popped[1]}} & vc1_read_at;
  assign popped_data =
      ({41{popped_data_term[0]}} & vc0_data0)
      | ({41{popped_data_term[1]}} & vc0_data1)
      | ({41{popped_data_term[2]}} & vc0_data2)
      | ({41{popped_data_term[3]}} & vc0_data3)
      | ({41{popped_data_term_2[0]}} & vc1_data0)
      | ({41{popped_data_term_2[1]}} & vc1_data1)
      | ({41{popped_data_term_2[2]}} & vc1_data2)
      | ({41{popped_data_term_2[3]}} & vc1_data3);

  always @(posedge clk) begin
    if (rst) begin
      popped <= 2'd0;
      vc0_write_at_code <= 2'd0;
      vc0_read_at <= 4'd1;
      vc0_has_entry <= 1'b0;
      vc1_write_at_code <= 2'd0;
      vc1_read_at <= 4'd1;
      vc1_has_entry <= 1'b0;
    end else begin
      popped <= pop;
      if (push[0]) vc0_write_at_code <= {vc0_write_at_code[0], ~vc0_write_at_code[1]};
      if (popped[0]) vc0_read_at <= {vc0_read_at[2:0], vc0_read_at[3]};
      vc0_has_entry <= push[0] | vc0_remains;
      if (push[1]) vc1_write_at_code <= {vc1_write_at_code[0], ~vc1_write_at_code[1]};
      if (popped[1]) vc1_read_at <= {vc1_read_at[2:0], vc1_read_at[3]};
      vc1_has_entry <= push[1] | vc1_remains;
    end
  end

  always @(posedge clk) begin
    if (push[0] & vc0_write_at[0]) vc0_control0 <= control;
    if (push[0] & vc0_write_at[1]) vc0_control1 <= control;
    if (push[0] & vc0_write_at[2]) vc0_control2 <= control;
    if (push[0] & vc0_write_at[3]) vc0_control3 <= control;
    if (push[1] & vc1_write_at[0]) vc1_control0 <= control;
    if (push[1] & vc1_write_at[1]) vc1_control1 <= control;
    if (push[1] & vc1_write_at[2]) vc1_control2 <= control;
    if (push[1] & vc1_write_at[3]) vc1_control3 <= control;
    if (push[0] & vc0_write_at[0]) vc0_data0 <= data;
    if (push[0] & vc0_write_at[1]) vc0_data1 <= data;
    if (push[0] & vc0_write_at[2]) vc0_data2 <= data;
    if (push[0] & vc0_write_at[3]) vc0_data3 <= data;
    if (push[1] & vc1_write_at[0]) vc1_data0 <= data;
    if (push[1] & vc1_write_at[1]) vc1_data1 <= data;
    if (push[1] & vc1_write_at[2]) vc1_data2 <= data;
    if (push[1] & vc1_write_at[3]) vc1_data3 <= data;
  end
endmodule

// One FIFO for each VC of an input port. Allocation sees the narrow control field of each front
// flit. A pop comes late in its cycle, so it is only registered; in the next cycle the wide data
// field is read, and the front already looks past that flit.
module noc_router_input_buffer_2 (
  input  wire        clk,
  input  wire        rst,
  input  wire [1:0]  push,          // one-hot by VC
  input  wire [2:0]  control,
  input  wire [43:0] data,
  input  wire [1:0]  pop,           // one-hot by VC
  output wire [1:0]  front_valid,
  output wire [5:0]  front_control, // VC 0 in the low bits
  output reg  [1:0]  popped,        // pop, a cycle later
  output wire [43:0] popped_data
);
  reg [1:0]  vc0_write_at_code; // Johnson counter
  reg [3:0]  vc0_read_at;       // one-hot
  reg        vc0_has_entry;
  reg [1:0]  vc1_write_at_code; // Johnson counter
  reg [3:0]  vc1_read_at;       // one-hot
  reg        vc1_has_entry;
  reg [2:0]  vc0_control0;
  reg [2:0]  vc0_control1;
  reg [2:0]  vc0_control2;
  reg [2:0]  vc0_control3;
  reg [2:0]  vc1_control0;
  reg [2:0]  vc1_control1;
  reg [2:0]  vc1_control2;
  reg [2:0]  vc1_control3;
  reg [43:0] vc0_data0;
  reg [43:0] vc0_data1;
  reg [43:0] vc0_data2;
  reg [43:0] vc0_data3;
  reg [43:0] vc1_data0;
  reg [43:0] vc1_data1;
  reg [43:0] vc1_data2;
  reg [43:0] vc1_data3;

  wire [3:0] vc0_write_at =
      {~vc0_write_at_code[0] & vc0_write_at_code[1], vc0_write_at_code[1] & vc0_write_at_code[0],
       vc0_write_at_code[0] & ~vc0_write_at_code[1], ~vc0_write_at_code[1] & ~vc0_write_at_code[0]};
  wire [3:0] vc0_read_at_next = popped[0] ? {vc0_read_at[2:0], vc0_read_at[3]} : vc0_read_at;
  wire vc0_remains =
      vc0_has_entry & ~(popped[0] & (|({vc0_read_at[2:0], vc0_read_at[3]} & vc0_write_at)));
  wire [3:0] vc1_write_at =
      {~vc1_write_at_code[0] & vc1_write_at_code[1], vc1_write_at_code[1] & vc1_write_at_code[0],
       vc1_write_at_code[0] & ~vc1_write_at_code[1], ~vc1_write_at_code[1] & ~vc1_write_at_code[0]};
  wire [3:0] vc1_read_at_next = popped[1] ? {vc1_read_at[2:0], vc1_read_at[3]} : vc1_read_at;
  wire vc1_remains =
      vc1_has_entry & ~(popped[1] & (|({vc1_read_at[2:0], vc1_read_at[3]} & vc1_write_at)));
  wire [2:0] vc0_front =
      ({3{vc0_read_at_next[0]}} & vc0_control0)
      | ({3{vc0_read_at_next[1]}} & vc0_control1)
      | ({3{vc0_read_at_next[2]}} & vc0_control2)
      | ({3{vc0_read_at_next[3]}} & vc0_control3);
  wire [2:0] vc1_front =
      ({3{vc1_read_at_next[0]}} & vc1_control0)
      | ({3{vc1_read_at_next[1]}} & vc1_control1)
      | ({3{vc1_read_at_next[2]}} & vc1_control2)
      | ({3{vc1_read_at_next[3]}} & vc1_control3);

  assign front_valid = {vc1_remains, vc0_remains};
  assign front_control = {vc1_front, vc0_front};
  wire [3:0] popped_data_term = {4{popped[0]}} & vc0_read_at;
  wire [3:0] popped_data_term_2 = {4{popped[1]}} & vc1_read_at;
  assign popped_data =
      ({44{popped_data_term[0]}} & vc0_data0)
      | ({44{popped_data_term[1]}} & vc0_data1)
      | ({44{popped_data_term[2]}} & vc0_data2)
      | ({44{popped_data_term[3]}} & vc0_data3)
      | ({44{popped_data_term_2[0]}} & vc1_data0)
      | ({44{popped_data_term_2[1]}} & vc1_data1)
      | ({44{popped_data_term_2[2]}} & vc1_data2)
      | ({44{popped_data_term_2[3]}} & vc1_data3);

  always @(posedge clk) begin
    if (rst) begin
      popped <= 2'd0;
      vc0_write_at_code <= 2'd0;
      vc0_read_at <= 4'd1;
      vc0_has_entry <= 1'b0;
      vc1_write_at_code <= 2'd0;
      vc1_read_at <= 4'd1;
      vc1_has_entry <= 1'b0;
    end else begin
      popped <= pop;
      if (push[0]) vc0_write_at_code <= {vc0_write_at_code[0], ~vc0_write_at_code[1]};
      if (popped[0]) vc0_read_at <= {vc0_read_at[2:0], vc0_read_at[3]};
      vc0_has_entry <= push[0] | vc0_remains;
      if (push[1]) vc1_write_at_code <= {vc1_write_at_code[0], ~vc1_write_at_code[1]};
      if (popped[1]) vc1_read_at <= {vc1_read_at[2:0], vc1_read_at[3]};
      vc1_has_entry <= push[1] | vc1_remains;
    end
  end

  always @(posedge clk) begin
    if (push[0] & vc0_write_at[0]) vc0_control0 <= control;
    if (push[0] & vc0_write_at[1]) vc0_control1 <= control;
    if (push[0] & vc0_write_at[2]) vc0_control2 <= control;
    if (push[0] & vc0_write_at[3]) vc0_control3 <= control;
    if (push[1] & vc1_write_at[0]) vc1_control0 <= control;
    if (push[1] & vc1_write_at[1]) vc1_control1 <= control;
    if (push[1] & vc1_write_at[2]) vc1_control2 <= control;
    if (push[1] & vc1_write_at[3]) vc1_control3 <= control;
    if (push[0] & vc0_write_at[0]) vc0_data0 <= data;
    if (push[0] & vc0_write_at[1]) vc0_data1 <= data;
    if (push[0] & vc0_write_at[2]) vc0_data2 <= data;
    if (push[0] & vc0_write_at[3]) vc0_data3 <= data;
    if (push[1] & vc1_write_at[0]) vc1_data0 <= data;
    if (push[1] & vc1_write_at[1]) vc1_data1 <= data;
    if (push[1] & vc1_write_at[2]) vc1_data2 <= data;
    if (push[1] & vc1_write_at[3]) vc1_data3 <= data;
  end
endmodule

// One FIFO for each VC of an input port. Allocation sees the narrow control field of each front
// flit. A pop comes late in its cycle, so it is only registered; in the next cycle the wide data
// field is read, and the front already looks past that flit.
module noc_router_input_buffer (
  input  wire        clk,
  input  wire        rst,
  input  wire [1:0]  push,          // one-hot by VC
  input  wire [3:0]  control,
  input  wire [43:0] data,
  input  wire [1:0]  pop,           // one-hot by VC
  output wire [1:0]  front_valid,
  output wire [7:0]  front_control, // VC 0 in the low bits
  output reg  [1:0]  popped,        // pop, a cycle later
  output wire [43:0] popped_data
);
  reg [1:0]  vc0_write_at_code; // Johnson counter
  reg [3:0]  vc0_read_at;       // one-hot
  reg        vc0_has_entry;
  reg [1:0]  vc1_write_at_code; // Johnson counter
  reg [3:0]  vc1_read_at;       // one-hot
  reg        vc1_has_entry;
  reg [3:0]  vc0_control0;
  reg [3:0]  vc0_control1;
  reg [3:0]  vc0_control2;
  reg [3:0]  vc0_control3;
  reg [3:0]  vc1_control0;
  reg [3:0]  vc1_control1;
  reg [3:0]  vc1_control2;
  reg [3:0]  vc1_control3;
  reg [43:0] vc0_data0;
  reg [43:0] vc0_data1;
  reg [43:0] vc0_data2;
  reg [43:0] vc0_data3;
  reg [43:0] vc1_data0;
  reg [43:0] vc1_data1;
  reg [43:0] vc1_data2;
  reg [43:0] vc1_data3;

  wire [3:0] vc0_write_at =
      {~vc0_write_at_code[0] & vc0_write_at_code[1], vc0_write_at_code[1] & vc0_write_at_code[0],
       vc0_write_at_code[0] & ~vc0_write_at_code[1], ~vc0_write_at_code[1] & ~vc0_write_at_code[0]};
  wire [3:0] vc0_read_at_next = popped[0] ? {vc0_read_at[2:0], vc0_read_at[3]} : vc0_read_at;
  wire vc0_remains =
      vc0_has_entry & ~(popped[0] & (|({vc0_read_at[2:0], vc0_read_at[3]} & vc0_write_at)));
  wire [3:0] vc1_write_at =
      {~vc1_write_at_code[0] & vc1_write_at_code[1], vc1_write_at_code[1] & vc1_write_at_code[0],
       vc1_write_at_code[0] & ~vc1_write_at_code[1], ~vc1_write_at_code[1] & ~vc1_write_at_code[0]};
  wire [3:0] vc1_read_at_next = popped[1] ? {vc1_read_at[2:0], vc1_read_at[3]} : vc1_read_at;
  wire vc1_remains =
      vc1_has_entry & ~(popped[1] & (|({vc1_read_at[2:0], vc1_read_at[3]} & vc1_write_at)));
  wire [3:0] vc0_front =
      ({4{vc0_read_at_next[0]}} & vc0_control0)
      | ({4{vc0_read_at_next[1]}} & vc0_control1)
      | ({4{vc0_read_at_next[2]}} & vc0_control2)
      | ({4{vc0_read_at_next[3]}} & vc0_control3);
  wire [3:0] vc1_front =
      ({4{vc1_read_at_next[0]}} & vc1_control0)
      | ({4{vc1_read_at_next[1]}} & vc1_control1)
      | ({4{vc1_read_at_next[2]}} & vc1_control2)
      | ({4{vc1_read_at_next[3]}} & vc1_control3);

  assign front_valid = {vc1_remains, vc0_remains};
  assign front_control = {vc1_front, vc0_front};
  wire [3:0] popped_data_term = {4{popped[0]}} & vc0_read_at;
  wire [3:0] popped_data_term_2 = {4{popped[1]}} & vc1_read_at;
  assign popped_data =
      ({44{popped_data_term[0]}} & vc0_data0)
      | ({44{popped_data_term[1]}} & vc0_data1)
      | ({44{popped_data_term[2]}} & vc0_data2)
      | ({44{popped_data_term[3]}} & vc0_data3)
      | ({44{popped_data_term_2[0]}} & vc1_data0)
      | ({44{popped_data_term_2[1]}} & vc1_data1)
      | ({44{popped_data_term_2[2]}} & vc1_data2)
      | ({44{popped_data_term_2[3]}} & vc1_data3);

  always @(posedge clk) begin
    if (rst) begin
      popped <= 2'd0;
      vc0_write_at_code <= 2'd0;
      vc0_read_at <= 4'd1;
      vc0_has_entry <= 1'b0;
      vc1_write_at_code <= 2'd0;
      vc1_read_at <= 4'd1;
      vc1_has_entry <= 1'b0;
    end else begin
      popped <= pop;
      if (push[0]) vc0_write_at_code <= {vc0_write_at_code[0], ~vc0_write_at_code[1]};
      if (popped[0]) vc0_read_at <= {vc0_read_at[2:0], vc0_read_at[3]};
      vc0_has_entry <= push[0] | vc0_remains;
      if (push[1]) vc1_write_at_code <= {vc1_write_at_code[0], ~vc1_write_at_code[1]};
      if (popped[1]) vc1_read_at <= {vc1_read_at[2:0], vc1_read_at[3]};
      vc1_has_entry <= push[1] | vc1_remains;
    end
  end

  always @(posedge clk) begin
    if (push[0] & vc0_write_at[0]) vc0_control0 <= control;
    if (push[0] & vc0_write_at[1]) vc0_control1 <= control;
    if (push[0] & vc0_write_at[2]) vc0_control2 <= control;
    if (push[0] & vc0_write_at[3]) vc0_control3 <= control;
    if (push[1] & vc1_write_at[0]) vc1_control0 <= control;
    if (push[1] & vc1_write_at[1]) vc1_control1 <= control;
    if (push[1] & vc1_write_at[2]) vc1_control2 <= control;
    if (push[1] & vc1_write_at[3]) vc1_control3 <= control;
    if (push[0] & vc0_write_at[0]) vc0_data0 <= data;
    if (push[0] & vc0_write_at[1]) vc0_data1 <= data;
    if (push[0] & vc0_write_at[2]) vc0_data2 <= data;
    if (push[0] & vc0_write_at[3]) vc0_data3 <= data;
    if (push[1] & vc1_write_at[0]) vc1_data0 <= data;
    if (push[1] & vc1_write_at[1]) vc1_data1 <= data;
    if (push[1] & vc1_write_at[2]) vc1_data2 <= data;
    if (push[1] & vc1_write_at[3]) vc1_data3 <= data;
  end
endmodule
