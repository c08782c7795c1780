// Fields that refer to other things in the scenario.
import { ArrowUpRight, Crosshair, Plus } from 'lucide-react'
import { type ReactNode, useState } from 'react'
import { stationsOf, transmits } from '../../core/scenario/links'
import type { Platform } from '../../core/schema'
import { valueAt } from '../../core/text/field-path'
import {
  anglesAimedAt,
  changeId,
  earthIn,
  getTime,
  isNamed,
  itemAt,
  mountPreset,
  nameOf,
  PRESETS,
  type PresetId,
  roleOf,
  select,
  setField,
} from '../document'
import { Button, IconButton, Menu, MenuItem, Picker, type PickerEntry, RoleIcon, Select, TextField } from '../ui'
import { commit, platformAt, sensorAt } from './context'
import { wordFor } from './layout'
import { Row, Section } from './Row'
import { type Described, ValueField } from './ValueField'

export function IdField({ scenario, path, info }: Described): ReactNode {
  const item = itemAt(scenario, path)
  if (!isNamed(item)) return null
  return (
    <Row scenario={scenario} paths={[path]} title={info.title} help={info.description}>
      <TextField label={info.title} value={item.id} onCommit={(id) => changeId(item, id.trim())} />
    </Row>
  )
}

export function MountingAnglesField(props: Described): ReactNode {
  const { scenario, path } = props
  const [aiming, setAiming] = useState(false)
  const [carrier, sensor] = [platformAt(scenario, path), sensorAt(scenario, path)]
  const pickOf = (target: Platform): PickerEntry => ({
    key: target.id,
    label: nameOf(target),
    group: target.target ? 'Targets' : 'Other platforms',
    icon: <RoleIcon of={roleOf(target)} glyph={target.glyph} />,
    choose: () =>
      setField(
        `Aim ${nameOf(sensor)} at ${nameOf(target)}`,
        path,
        anglesAimedAt(carrier, sensor, target, getTime(), earthIn(scenario)),
      ),
  })
  const picks = (): PickerEntry[] =>
    scenario.platforms
      .filter((platform) => platform !== carrier)
      .map(pickOf)
      .sort((a, b) => b.group.localeCompare(a.group))
  const aim = (
    <Button variant="ghost" icon={Crosshair} disabled={scenario.platforms.length < 2} onClick={() => setAiming(true)}>
      Aim at…
    </Button>
  )
  return (
    <>
      <ValueField {...props} actions={aim} />
      {aiming && (
        <Picker
          label="Aim at"
          placeholder={`Aim ${nameOf(sensor)} at…`}
          picks={picks()}
          onClose={() => setAiming(false)}
        />
      )}
    </>
  )
}

export function WaveformField(props: Described): ReactNode {
  const { scenario, path, info } = props
  const id = String(valueAt(scenario, path))
  const options = scenario.waveforms.map((waveform) => ({
    value: waveform.id,
    label: nameOf(waveform),
    hint: wordFor(waveform.type),
  }))
  const exists = options.some(({ value }) => value === id)
  return (
    <Row scenario={scenario} paths={[path]} title={info.title} help="The pulse that it sends.">
      <Select
        label={info.title}
        value={id}
        placeholder={id}
        options={options}
        onChange={(next) => commit(props, next)}
      />
      <IconButton
        icon={ArrowUpRight}
        label="Edit the waveform"
        disabled={!exists}
        onClick={() => select({ kind: 'waveform', id })}
      />
    </Row>
  )
}

export function TransmittersField(props: Described): ReactNode {
  const { scenario, path, info } = props
  const heard = valueAt(scenario, path) as string[]
  const others = stationsOf(scenario)
    .filter(transmits)
    .map(({ sensor }) => sensor)
    .filter((sensor) => sensor !== sensorAt(scenario, path))
  // One that is heard but missing is an error, and is listed so that it can be taken out.
  const ids = [...new Set([...others.map(({ id }) => id), ...heard])]
  const toggle = (id: string): void =>
    commit(props, heard.includes(id) ? heard.filter((other) => other !== id) : [...heard, id])
  return (
    <Row scenario={scenario} paths={[path]} title={info.title} help={info.description}>
      <div className="checklist">
        {ids.length === 0 && <span className="muted">No other transmitter</span>}
        {ids.map((id) => (
          <label key={id}>
            <input type="checkbox" checked={heard.includes(id)} onChange={() => toggle(id)} />
            <span className="truncate">{nameOf(others.find((sensor) => sensor.id === id) ?? { id })}</span>
          </label>
        ))}
      </div>
    </Row>
  )
}

export function SensorList({ scenario, path, info }: Described): ReactNode {
  const platform = platformAt(scenario, path)
  const presets = (Object.keys(PRESETS) as PresetId[]).filter((id) => PRESETS[id].sensor)
  const add = (
    <Menu align="end" trigger={<IconButton icon={Plus} label="Add a sensor" />}>
      {presets.map((id) => (
        <MenuItem
          key={id}
          icon={<RoleIcon of={PRESETS[id].role} />}
          hint={PRESETS[id].summary}
          onSelect={() => mountPreset(id, platform)}
        >
          {PRESETS[id].name}
        </MenuItem>
      ))}
    </Menu>
  )
  return (
    <Section title={info.title} help={info.description} path={path} control={add}>
      {platform.sensors.map((sensor) => (
        <button
          key={sensor.id}
          type="button"
          className="jump"
          onClick={() => select({ kind: 'sensor', id: sensor.id })}
        >
          <RoleIcon of={sensor.type} />
          <span className="truncate spacer">{nameOf(sensor)}</span>
          <ArrowUpRight className="muted" />
        </button>
      ))}
    </Section>
  )
}
