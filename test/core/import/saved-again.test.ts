// One table, as Windows, spreadsheets and people save it.
import { describe, expect, test } from 'vitest'
import { imported, lines, partOf, refusalOf } from '../../support/imports'
import { GPX } from './files'

const HEADER = 'name,x (m),y (m),z (m),rcs (dBsm)'
const ROWS = ['Müller,1234.5,-20.25,1200,-3.5', 'Boat,12000,0.125,0,20', 'Car,-7.75,1000000,2,10']
const CLEAN = lines(HEADER, ROWS)
const WANTED = [
  { id: 'Muller', name: 'Müller', position: [1234.5, -20.25, 1200], target: { signature: { rcsDbsm: -3.5 } } },
  { id: 'Boat', position: [12000, 0.125, 0], target: { signature: { rcsDbsm: 20 } } },
  { id: 'Car', position: [-7.75, 1e6, 2], target: { signature: { rcsDbsm: 10 } } },
]

const european = CLEAN.replaceAll(',', ';').replaceAll('.', ',')
const eachCell = (change) => CLEAN.replace(/[^,\n]+/g, change)
const grouped = (locale) => (number) => Number(number.replace(',', '.')).toLocaleString(locale)

describe('the same result from', () => {
  test.each([
    ['the clean file', CLEAN],
    ['a UTF-8 mark', `\ufeff${CLEAN}`],
    ['UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
    ['big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
    ['Windows-1252', Buffer.from(CLEAN, 'latin1')],
    ['separate accents', CLEAN.normalize('NFD')],
    ['Windows line ends', CLEAN.replaceAll('\n', '\r\n')],
    ['old Mac line ends', CLEAN.replaceAll('\n', '\r')],
    ['tabs', CLEAN.replaceAll(',', '\t')],
    ['spaces', CLEAN.replaceAll(',', '   ')],
    ['spaces and decimal commas', european.replaceAll(';', ' ')],
    ['semicolons and decimal commas', european],
    ['a line that names the separator', `sep=;\n${european}`],
    ['thousands points', european.replace(/\d[\d,]*/g, grouped('de'))],
    ['thousands spaces', european.replace(/\d[\d,]*/g, grouped('fr'))],
    ['thousands commas', CLEAN.replace(/-?\d[\d.]*/g, (number) => `"${grouped('en')(number)}"`)],
    ['quotes and spaces', eachCell(' "$&"')],
    ['a title and details', `Targets by range\nExported:,2024-01-31\nRows,3\n\n${CLEAN}`],
    ['empty rows and columns', `,,,,,,\n${CLEAN.replace(/.+/g, ',$&,\n  ')},,,,,,\n`],
    ['a row of units', lines('NAME,X,Y,Z,RCS', ',m,[m],(m),dBsm', ROWS)],
    [
      'units beside the numbers',
      lines(
        'name,x,y,z,rcs',
        'Müller,1.2345 km,-20.25 m,1200m,-3.5 dBsm',
        'Boat,12000,0.125,0,100 m²',
        'Car,-7.75,1000 km,2,10 dBsm',
      ),
    ],
    ['typographic minus signs', CLEAN.replaceAll('-', '−')],
    ["accountants' brackets", CLEAN.replace(/-([\d.]+)/g, '($1)')],
    ['full-width digits', CLEAN.replace('12000', '１２０００')],
    ['a totals row', `${CLEAN}Total,13226.75,999979.875,1202,26.5\n`],
    ['a repeated header and a comment', lines(HEADER, ROWS[0], HEADER, '# Van,1,2,3,4', ROWS.slice(1))],
    [
      'a Markdown table in a fence',
      `\`\`\`md\n${lines(HEADER, '---,---,---,---,---', ROWS).replace(/.+/g, '| $& |').replaceAll(',', ' | ')}\`\`\`\n`,
    ],
    [
      'a cell of two lines',
      lines(`${HEADER},note`, `${ROWS[0]},"one, ""two""\nthree"`, `${ROWS[1]},`, `${ROWS[2]},5" mast`),
    ],
  ])('%s', (_, file) => {
    expect(partOf(file, 'targets')).toMatchObject(WANTED)
  })
})

test('XML may declare its code page', () => {
  const declared = Buffer.from(GPX.replace('UTF-8', 'windows-1252'), 'latin1')
  expect(imported(declared, 'track')).toEqual(imported(GPX, 'track'))
})

test('1,234 is settled by other numbers, else stated, else asked', () => {
  const x = (file, options) => partOf(file, 'targets', options)[0].position[0]
  expect(x(lines('x\ty', '1,234\t0,5'))).toBe(1.234)
  expect(x(lines('x\ty', '1,234\t0.5'))).toBe(1234)
  expect(imported(lines('x;y', '1,234;5'), 'targets').notes).toContain('line 2: "1,234" in "x" is 1.234')
  expect(refusalOf(lines('x\ty', '1,234\t5'), 'targets')).toMatch(
    /comma may be a decimal mark or part thousands \[decimal\]/,
  )
  expect(refusalOf(lines('x;y', '1.200;5'), 'targets')).toMatch(/point may be a decimal mark/)
  expect(x(lines('x\ty', '1,234\t5'), { decimal: 'point' })).toBe(1234)
})

test('a row that cannot be read is counted, with its line', () => {
  const { part, notes } = imported(lines(HEADER, ROWS, 'Van,about 5,0,0,0', 'Bus,1,5,0,0,0', 'Cut,1,2'), 'targets')
  expect(part).toHaveLength(3)
  expect(notes).toMatch(/1 row with more cells than the 5 columns \(line 6\)/)
  expect(notes).toMatch(/1 row with fewer cells than the 5 columns \(line 7\)/)
  expect(notes).toMatch(/1 row with no usable "x \(m\)" \(line 5: "about 5"\)/)
})

test.each([
  ['', 'the file is empty'],
  [`${HEADER}\n`, 'no rows of data'],
  [lines('x,y', '1,5,2,5', '3,5,4,5'), 'decimal commas need quotes'],
  [lines('x (GHz),y', '1,2'), 'wanted a unit of length'],
  [Uint8Array.of(0x89, 0x50, 0, 0, 0, 1, 2, 0, 0, 3), 'found binary data'],
  ['{ "version": 1 }', 'a whole scenario'],
])('%j is refused', (file, message) => {
  expect(refusalOf(file, 'targets')).toContain(message)
})

test('columns can be named by the user', () => {
  expect(partOf(lines('a,b,c', '1,2,3'), 'targets', { columns: 'z_km, y, x' })[0].position).toEqual([3, 2, 1000])
})
