# nocgen network --topology-file topology.yaml
version: 1
routers: [cpu, hub, memory, io]
links:
  - [cpu, hub]
  - [hub, io]
  - [io, memory]
  - { from: hub, to: memory, stages: 2 } # a long wire
endpoints: [cpu, cpu, memory, io] # the router of node 0, node 1, and so on
