const MEGABYTE = 1024 * 1024;

/** What a project file may hold; docs/projects.md states them for users. */
export const PROJECT_LIMITS = {
  fileBytes: 250 * MEGABYTE,
  xmlDepth: 128,
  /** XML elements in one tag, module or type, which is held in memory while it is read. */
  elementsInOneItem: 2_500_000,
  typeDepth: 32,
  symbols: 65_535,
  tagMemoryBytes: 128 * MEGABYTE,
} as const;

export function megabytes(bytes: number): string {
  return `${Math.ceil(bytes / MEGABYTE)} MB`;
}
