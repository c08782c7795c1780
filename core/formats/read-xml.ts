// XML with no entities but the five built in. It is read as a stream, so a long file need not be held as a tree.
/// <reference path="./saxen.d.ts" />
import { Parser } from 'saxen'
import { InputError } from '../errors'

/** `name` is in lower case, with no prefix. `text` is the element's own, without its children's. */
export type XmlElement = {
  name: string
  attributes: Record<string, string>
  children: XmlElement[]
  text: string
  parent?: XmlElement
}

const DEEPEST = 100
/** Elements that are held at once. */
const MOST_HELD = 3_000_000

/** The child elements, or only those called `name`. */
export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  return (element?.children ?? []).filter((child) => !name || child.name === name)
}

/** The outermost elements called `name` within `element`, in document order. */
export function descendantsOf(element: XmlElement, name: string): XmlElement[] {
  return element.children.flatMap((child) => (child.name === name ? [child] : descendantsOf(child, name)))
}

export function childText(element: XmlElement | undefined, name: string): string | undefined {
  return element?.children.find((child) => child.name === name)?.text.trim() || undefined
}

/** The root element. `take` sees each other element when it is whole, and returns true to leave it out of the tree. */
export function readXml(pieces: Iterable<string>, take?: (element: XmlElement) => boolean): XmlElement {
  const parser = new Parser()
  const roots: XmlElement[] = []
  let open: XmlElement | undefined
  /** For each open element, how many were held before it. */
  const heldBefore: number[] = []
  let [held, linesBefore] = [0, 0]
  parser.on('openTag', (tag, attributesOf, decode) => {
    const attributes = attributesOf() || {}
    for (const key in attributes) attributes[key] = decode(attributes[key])
    open = { name: tag.slice(tag.indexOf(':') + 1).toLowerCase(), attributes, children: [], text: '', parent: open }
    if (heldBefore.push(held++) > DEEPEST)
      throw new InputError(`found XML nested over ${DEEPEST} deep, wanted fewer levels`)
    if (held > MOST_HELD)
      throw new InputError(`found over ${MOST_HELD.toLocaleString('en')} XML elements beside the data, wanted fewer`)
  })
  parser.on('closeTag', () => {
    if (!open) return
    const before = heldBefore.pop() ?? 0
    if (open.parent && take?.(open)) held = before
    else (open.parent?.children ?? roots).push(open)
    open = open.parent
  })
  const addText = (text: string): void => {
    if (open && (open.text || /\S/.test(text))) open.text += text
  }
  parser.on('text', (text, decode) => addText(decode(text)))
  parser.on('cdata', addText)
  parser.on('attention', (text) => {
    if (text.includes('<!ENTITY'))
      throw new InputError('found an XML entity declaration, wanted none; entities are never expanded')
  })
  const refuse = ({ message }: Error, context: () => { line: number }): never => {
    throw new InputError(`not valid XML: ${message} (line ${linesBefore + context().line + 1})`)
  }
  parser.on('error', refuse)
  parser.on('warn', refuse)
  for (const piece of pieces) {
    // The parser does not allow the spaces that XML does about an attribute's equals sign.
    parser.write(piece.replace(/ {1,9}= {0,9}(?=["'])|= {1,9}(?=["'])/g, '='))
    for (let at = piece.indexOf('\n'); at >= 0; at = piece.indexOf('\n', at + 1)) linesBefore++
  }
  parser.end()
  if (roots.length !== 1) throw new InputError(`not valid XML: found ${roots.length} root elements, wanted one`)
  return roots[0]
}
