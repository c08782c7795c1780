import { ChevronRight, Layers } from 'lucide-react'
import { type ReactNode, useEffect, useRef } from 'react'
import {
  describeItems,
  type Item,
  labelOf,
  nameOf,
  pathOf,
  platformOf,
  select,
  useDocument,
  useScenario,
  useSelection,
} from '../document'
import { ItemIcon } from '../frame/ItemIcon'
import { ManyFields } from './ManyFields'
import { markOf } from './Row'
import { focusField, useWantedField } from './reveal'
import { SchemaFields } from './SchemaFields'

/** A waypoint is shown within its platform, and with nothing selected the scenario itself is. */
function subjectOf(item: Item | undefined): Item {
  return item?.kind === 'waypoint' ? { kind: 'platform', id: item.id } : (item ?? { kind: 'scenario' })
}

export function Inspector(): ReactNode {
  const scenario = useScenario()
  const opened = useDocument((state) => state.opened)
  const selection = useSelection()
  const wanted = useWantedField((state) => state.path)
  const body = useRef<HTMLDivElement>(null)
  useEffect(() => {
    if (!wanted || !body.current) return
    focusField(body.current, wanted)
    useWantedField.setState({ path: undefined })
  }, [wanted])

  const many = selection.length > 1
  const subject = subjectOf(selection[0])
  const path = pathOf(scenario, subject) ?? []
  const carrier = !many && subject.kind === 'sensor' && platformOf(scenario, subject)
  return (
    <>
      <div className="bar inspector-head">
        {carrier && (
          <>
            <button
              type="button"
              className="crumb truncate"
              onClick={() => select({ kind: 'platform', id: carrier.id })}
            >
              {nameOf(carrier)}
            </button>
            <ChevronRight className="muted" />
          </>
        )}
        {many ? <Layers className="muted" /> : <ItemIcon scenario={scenario} item={subject} />}
        <h2 className="truncate">{many ? describeItems(scenario, selection) : labelOf(scenario, subject)}</h2>
      </div>
      <div ref={body} key={`${opened} ${many || markOf(path)}`} className="inspector-body">
        {many ? <ManyFields scenario={scenario} items={selection} /> : <SchemaFields path={path} />}
      </div>
    </>
  )
}
