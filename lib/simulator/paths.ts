const HOP = /^p:(\d{1,3}),(?:([sc]):(\d{1,3})|t:(\d{1,3}(?:\.\d{1,3}){3}))(?:,(?=.)|$)/;
const LONGEST_PATH = 255;

export function slotPath(slot: number): string {
  return `p:1,s:${slot}`;
}

/** The hops of a path in the library's form, each in one spelling; nothing for any other form. */
export function parsePath(path: unknown): string[] | undefined {
  if (typeof path !== 'string' || path === '' || path.length > LONGEST_PATH) return undefined;
  const hops: string[] = [];
  for (let rest = path.toLowerCase(); rest !== '';) {
    const [text, port, kind = 't', node, network] = HOP.exec(rest) ?? [];
    if (text === undefined) return undefined;
    const numbers = (node ?? network ?? '').split('.').map(Number);
    if (Number(port) === 0 || [Number(port), ...numbers].some((number) => number > 255)) return undefined;
    hops.push(`p:${Number(port)},${kind}:${numbers.join('.')}`);
    rest = rest.slice(text.length);
  }
  return hops;
}
