export interface NamePart {
  /** In lower case. */
  readonly key: string;
  readonly indices: readonly number[];
}

const INDICES = String.raw`(?:\[(\d{1,10}(?:,\d{1,10}){0,2})\])?`;
const SYMBOL = new RegExp(String.raw`^((?:program:\w+\.)?[a-z_]\w*(?::\w+)*)${INDICES}`);
const MEMBER = new RegExp(String.raw`^\.([a-z_]\w*)${INDICES}`);
const OVERLONG_IDENTIFIER = /\w{41}/;

/** Splits `symbol[x,y,z].member[x]`. The library knows no spaces, bit numbers or counts. */
export function splitName(name: string): NamePart[] | undefined {
  if (OVERLONG_IDENTIFIER.test(name)) return undefined;
  const parts: NamePart[] = [];
  let rest = name.toLowerCase();
  do {
    const [text, key, indices] = (parts.length === 0 ? SYMBOL : MEMBER).exec(rest) ?? [];
    if (text === undefined || key === undefined) return undefined;
    parts.push({ key, indices: indices?.split(',').map(Number) ?? [] });
    rest = rest.slice(text.length);
  } while (rest !== '');
  return parts;
}
