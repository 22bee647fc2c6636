import { parseTagName } from '../../../lib/tags/name';

/** What the dialogs need to know of a kind of address. */
export interface AddressKind {
  /** Where the catalogue has its `tag`, `allow` and `column` texts. */
  readonly text: string;
  /** These throw for what is malformed. */
  readonly checkAddress: (address: unknown) => unknown;
  readonly checkPatterns?: (patterns: string) => unknown;
  /** Whether the controller can list them. */
  readonly browsable: boolean;
}

export const TAG_NAMES: AddressKind = { text: 'points', checkAddress: parseTagName, browsable: true };
