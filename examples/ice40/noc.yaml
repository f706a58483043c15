# The network under test. self_test.v expects four nodes and eight payload bits.
size: 2x2
width: 8
vcs: 1
depth: 4
memory: bram
