// An HDF5 file with one contiguous dataset is a header and then the bare numbers, so it can be streamed like a .npy
// file. HDF5's own library cannot do that, as it seeks. This writes the header, in the structures that every
// version since 1.8 reads: superblock 0, and object headers and messages of version 1.
import { roundUp } from '../math/scalar'
import { doubles, joinBytes, padded, unsigned, utf8 } from './bytes'

export type Hdf5Dataset = {
  name: string
  shape: readonly number[]
  /** Single precision; if complex, a compound of `r` and `i`, which h5py reads as complex64. */
  complex: boolean
  attributes: Readonly<Record<string, number | string>>
}

const MESSAGES = { dataspace: 1, linkInfo: 2, datatype: 3, fill: 5, link: 6, layout: 8, groupInfo: 10, attribute: 12 }
const CLASSES = { float: 1, string: 3, compound: 6 }
const NO_ADDRESS = new Uint8Array(8).fill(0xff)
const SUPERBLOCK_BYTES = 96
/** The data starts at a multiple of this, for readers that map it into memory. */
const DATA_ALIGNMENT = 512

function datatype(kind: number, flags: readonly [number, number], size: number): Uint8Array {
  return joinBytes([0x10 | kind, ...flags, 0], unsigned(4, size))
}

/** IEEE 754, little-endian, with the leading bit of the mantissa implied. */
function floatType(size: 4 | 8): Uint8Array {
  const [exponent, mantissa] = size === 4 ? [8, 23] : [11, 52]
  return joinBytes(
    datatype(CLASSES.float, [0x20, 8 * size - 1], size),
    unsigned(2, 0, 8 * size),
    [mantissa, exponent, 0, mantissa],
    unsigned(4, 2 ** (exponent - 1) - 1),
  )
}

function complexType(): Uint8Array {
  // The 28 zeros say that a member is not an array.
  const member = (name: string, index: number): Uint8Array =>
    joinBytes(padded(utf8(`${name}\0`)), unsigned(4, 4 * index), new Uint8Array(28), floatType(4))
  return joinBytes(datatype(CLASSES.compound, [2, 0], 8), ...['r', 'i'].map(member))
}

function dataspace(shape: readonly number[]): Uint8Array {
  return joinBytes(padded(Uint8Array.of(1, shape.length)), unsigned(8, ...shape))
}

function message(type: number, ...parts: ArrayLike<number>[]): Uint8Array {
  const body = padded(joinBytes(...parts))
  return joinBytes(unsigned(2, type, body.length, 0, 0), body)
}

function attribute(name: string, value: number | string): Uint8Array {
  const data = typeof value === 'number' ? doubles([value]) : utf8(`${value}\0`)
  const type = typeof value === 'number' ? floatType(8) : datatype(CLASSES.string, [0, 0], data.length)
  const parts = [utf8(`${name}\0`), type, dataspace([])]
  return message(MESSAGES.attribute, unsigned(2, 1, ...parts.map(({ length }) => length)), ...parts.map(padded), data)
}

function objectHeader(messages: readonly Uint8Array[]): Uint8Array {
  const body = joinBytes(...messages)
  return joinBytes(unsigned(2, 1, messages.length), unsigned(4, 1, body.length, 0), body)
}

function superblock(rootAddress: number, fileBytes: number): Uint8Array {
  return joinBytes(
    [0x89, ...utf8('HDF\r\n\x1a\n')],
    // Every version is 0, and addresses and lengths take 8 bytes.
    [0, 0, 0, 0, 0, 8, 8, 0],
    // The usual sizes of a group's B-tree nodes, and no flags.
    unsigned(2, 4, 16, 0, 0),
    unsigned(8, 0),
    NO_ADDRESS,
    unsigned(8, fileBytes),
    NO_ADDRESS,
    unsigned(8, 0, rootAddress, 0, 0, 0),
  )
}

/** What goes before the dataset's numbers, which follow in row-major order. Names and text are ASCII. */
export function hdf5Header({ name, shape, complex, attributes }: Hdf5Dataset): Uint8Array {
  const dataBytes = shape.reduce((product, length) => product * length, complex ? 8 : 4)
  const objects = (dataAddress: number): [dataset: Uint8Array, root: Uint8Array] => [
    objectHeader([
      message(MESSAGES.dataspace, dataspace(shape)),
      message(MESSAGES.datatype, complex ? complexType() : floatType(4)),
      // Version 2: allocated early, never filled, with no fill value.
      message(MESSAGES.fill, [2, 1, 1, 0]),
      // Version 3: contiguous.
      message(MESSAGES.layout, [3, 1], unsigned(8, dataAddress, dataBytes)),
      ...Object.entries(attributes).map(([key, value]) => attribute(key, value)),
    ]),
    objectHeader([
      message(MESSAGES.linkInfo, [0, 0], NO_ADDRESS, NO_ADDRESS),
      message(MESSAGES.groupInfo, [0, 0]),
      message(MESSAGES.link, [1, 0, name.length], utf8(name), unsigned(8, SUPERBLOCK_BYTES)),
    ]),
  ]
  const [datasetBytes, rootBytes] = objects(0).map(({ length }) => length)
  const rootAddress = SUPERBLOCK_BYTES + datasetBytes
  const header = new Uint8Array(roundUp(rootAddress + rootBytes, DATA_ALIGNMENT))
  header.set(joinBytes(superblock(rootAddress, header.length + dataBytes), ...objects(header.length)))
  return header
}
