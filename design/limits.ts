export const LIMITS = {
  nodes: 4096,
  ports: 32,
  vcs: 32,
  depth: 1024,
  linkStages: 16,
  width: 4096,
  arbiterInputs: 1024,
  fileBytes: 16 * 1024 * 1024,
} as const;
