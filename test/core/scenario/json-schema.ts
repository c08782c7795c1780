// Makes resources/scenario.schema.json, for text editors. Rules between fields are beyond a JSON Schema.
import * as z from 'zod'
import { scenarioSchema } from '../../../core/schema'

/** In a file, any number with a unit may be text such as "10 GHz". */
function allowQuantities(node) {
  if (node?.type === 'number') node.type = ['number', 'string']
  if (node) for (const part of [node.items, node.prefixItems, node.anyOf].flat()) allowQuantities(part)
}

function withUnit({ unit, parts, ...node }) {
  if (unit) allowQuantities(node)
  const note = [parts && `[${parts.join(', ')}]`, unit && `in ${unit}`].filter(Boolean).join(' ')
  return { ...node, description: `${node.description} (${note})` }
}

export function scenarioJsonSchema() {
  const definitions = {}
  // Each sensor has antennas, and each antenna an array: write those once.
  const shared = (name, { title, description, default: _, ...definition }) => {
    definitions[name] ??= definition
    return { title, description, allOf: [{ $ref: `#/definitions/${name}` }] }
  }
  const json = JSON.stringify(z.toJSONSchema(scenarioSchema, { io: 'input', target: 'draft-7' }))
  const schema = JSON.parse(json, (key, node) => {
    if (node?.unit || node?.parts) return withUnit(node)
    if (key === 'antenna' || key === 'receiveAntenna') return shared('antenna', node)
    return key === 'array' ? shared('array', node) : node
  })
  return { title: 'Radar Scenario Studio scenario, version 1', ...schema, definitions }
}
