// The stand-in's controllers: values, bulk tags and downloads.
const ALL = 0x7fffffff;
const OPERATIONS = { read: 1, write: 2 };

const BUFFER_METHODS = {
  SINT: 'Int8',
  INT: 'Int16LE',
  DINT: 'Int32LE',
  LINT: 'BigInt64LE',
  USINT: 'UInt8',
  UINT: 'UInt16LE',
  UDINT: 'UInt32LE',
  ULINT: 'BigUInt64LE',
  BYTE: 'UInt8',
  WORD: 'UInt16LE',
  DWORD: 'UInt32LE',
  LWORD: 'BigUInt64LE',
  REAL: 'FloatLE',
  LREAL: 'DoubleLE',
};

function decode(type, bytes) {
  if (type === 'BOOL') return bytes[0] !== 0;
  if (type === 'STRING') return bytes.toString('latin1', 4, 4 + bytes.readInt32LE());
  return BUFFER_METHODS[type] ? bytes[`read${BUFFER_METHODS[type]}`]() : bytes;
}

function encode(type, size, value) {
  const bytes = Buffer.alloc(size);
  const method = BUFFER_METHODS[type];
  if (type === 'BOOL') bytes[0] = value ? 1 : 0;
  else if (type === 'STRING') bytes.writeInt32LE(bytes.write(value, 4, 'latin1'));
  else if (method) bytes[`write${method}`](method.startsWith('Big') ? BigInt(value) : value);
  else throw new Error(`set a ${type} member by member, or with setTagBytes`);
  return bytes;
}

function tagControls(control) {
  const getTag = (name, { slot = 0, count = 0 } = {}) => control('get_tag', name, [slot, count]);
  const setTagBytes = (name, bytes, { slot = 0 } = {}) => void control('set_tag', name, [slot], bytes);

  return {
    getTagBytes: (name, options) => getTag(name, options).bytes,
    setTagBytes,

    /** A number, bigint, boolean or string; a structure's bytes; for an array, a flat list of those. */
    getTag(name, options = {}) {
      const { type, size, isArray, bytes } = getTag(name, options);
      const values = Array.from({ length: bytes.length / size }, (_, i) =>
        decode(type, bytes.subarray(i * size, (i + 1) * size)),
      );
      return isArray || options.count ? values : values[0];
    },
    setTag(name, value, options) {
      const { type, size } = getTag(name, { ...options, count: 1 });
      setTagBytes(name, Buffer.concat([value].flat().map((element) => encode(type, size, element))), options);
    },

    /** Downloads `count` more DINTs, Tag0 = 0, Tag1 = 1 and so on, and returns their names. */
    addTags(count, prefix = 'Tag') {
      const first = control('add_bulk_tags', prefix, [count]);
      return Array.from({ length: count }, (_, i) => `${prefix}${first + i}`);
    },
    /** Adds one to the first `count` of those, now. */
    changeTags: (count = ALL) => void control('change_bulk_tags', '', [Math.min(count, ALL)]),
    /** Adds one to each of the first `count` whenever it is read; 0 stops that. */
    changeTagsOnRead: (count = ALL) => void control('set', 'churn', [Math.min(count, ALL)]),

    /** Every access to `name`, or into it, gives `result`; 0 ends that. */
    forceResult: (name, result) => void control('force_result', name, [result]),

    /**
     * Raises the program's version. A change is `{ swap: [type, member, member] }`, `{ insert: [type, member, itsType] }`,
     * `{ drop: [type, member] }`, `{ retype: [tag, type] }`, `{ add: [tag, type, ...dimensions] }` or `{ remove: tag }`.
     * With `during: 'read'` or `'write'` it happens halfway through the `nth` coming call of that kind.
     */
    download(changes = [], { during, nth = 1, slot = 0 } = {}) {
      if (during && !OPERATIONS[during]) throw new Error(`during is 'read' or 'write', not ${during}`);
      const lines = [changes]
        .flat()
        .flatMap(Object.entries)
        .map((change) => change.flat().join(' '));
      control('download', lines.join('\n'), [slot, OPERATIONS[during] ?? 0, nth]);
    },
  };
}

module.exports = { tagControls, OPERATIONS };
