// XML with no document type and no entities but the five built in. Names are matched without their prefix or case.
import { parseXml, XmlElement } from '@rgrove/parse-xml'
import { InputError, messageOf } from '../errors'

export type { XmlElement }

const DEEPEST = 100
const MOST_TAGS = 6_000_000

export function localName(element: XmlElement): string {
  return element.name.slice(element.name.indexOf(':') + 1).toLowerCase()
}

/** The child elements, or only those called `name`. */
export function childrenOf(element: XmlElement | undefined, name?: string): XmlElement[] {
  return (element?.children ?? []).filter(
    (child): child is XmlElement => child instanceof XmlElement && (!name || localName(child) === name),
  )
}

/** The outermost elements called `name` within `element`, in document order. */
export function descendantsOf(element: XmlElement, name: string): XmlElement[] {
  return childrenOf(element).flatMap((child) => (localName(child) === name ? [child] : descendantsOf(child, name)))
}

export function childText(element: XmlElement | undefined, name: string): string | undefined {
  return childrenOf(element, name)[0]?.text.trim() || undefined
}

function isTooDeep(element: XmlElement, depth: number): boolean {
  return depth > DEEPEST || childrenOf(element).some((child) => isTooDeep(child, depth + 1))
}

/** The root element. */
export function readXml(text: string): XmlElement {
  if (text.includes('<!ENTITY'))
    throw new InputError('found an XML entity declaration, wanted none; entities are never expanded')
  let tags = 0
  for (let at = text.indexOf('<'); at >= 0; at = text.indexOf('<', at + 1)) tags++
  if (tags > MOST_TAGS) throw new InputError(`found ${tags} XML tags, wanted at most ${MOST_TAGS}`)
  try {
    const { root } = parseXml(text.trimStart(), { ignoreUndefinedEntities: true })
    if (root && !isTooDeep(root, 1)) return root
  } catch (error) {
    // The parser recurses, so runaway nesting ends as a RangeError.
    if (!(error instanceof RangeError)) throw new InputError(`not valid XML: ${messageOf(error).split('\n')[0]}`)
  }
  throw new InputError(`found XML nested over ${DEEPEST} deep, wanted fewer levels`)
}
