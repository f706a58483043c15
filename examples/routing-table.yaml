# nocgen network --size 2x2 --routing table --routing-table routing-table.yaml
# This table moves along y first.
version: 1
routes:
  0: { 1: east, default: north }
  1: { 0: west, default: north }
  2: { 3: east, default: south }
  3: { 2: west, default: south }
