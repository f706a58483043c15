export const LIMITS = {
  nodes: 4096,
  ports: 32,
  vcs: 32,
  depth: 1024,
  linkStages: 16,
  /** Routers times nodes, for routing that looks up every pair. */
  tableEntries: 256 * 256,
  /** Steps of routes that the deadlock check stores, at some 50 bytes each. */
  checkBudget: 10_000_000,
  packetFlits: 65536,
  width: 4096,
  /** One attribute lists a clock's interfaces, and Icarus reads no string beyond 16 KB. */
  namedEndpoints: 512,
  arbiterInputs: 1024,
  /** Of AXI managers, and of subordinates. */
  axiPorts: 256,
  fileBytes: 16 * 1024 * 1024,
} as const;
