# A self-testing network for the iCEBreaker board.
#   make          builds build/self_test.bin
#   make sim      simulates the self-test
#   make program  writes the bitstream to the board

NOCGEN ?= nocgen

# For another board, change these.
PART = --up5k --package sg48
PINS = icebreaker.pcf
MHZ  = 12

SOURCES = self_test.v frame_source.v frame_checker.v build/noc.v

.PHONY: all sim program clean
.DELETE_ON_ERROR:

all: build/self_test.bin

build/noc.v: noc.yaml
	mkdir -p build
	$(NOCGEN) network --config $< -o $@

build/self_test.json: $(SOURCES)
	yosys -q -p 'synth_ice40 -top self_test -json $@' $^

build/self_test.asc: build/self_test.json $(PINS)
	nextpnr-ice40 -q -l build/nextpnr.log $(PART) --pcf $(PINS) --freq $(MHZ) --json $< --asc $@

build/self_test.bin: build/self_test.asc
	icepack $< $@

build/bench.vvp: bench.v $(SOURCES)
	iverilog -g2005 -Wall -o $@ $^

sim: build/bench.vvp
	vvp -n $<

program: build/self_test.bin
	iceprog $<

clean:
	rm -rf build
