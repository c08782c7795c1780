import { beforeEach, describe, expect, test } from 'vitest'
import { parseScenario } from '../../core/scenario/parse'
import {
  beginGesture,
  cancelGesture,
  choosePath,
  draftOf,
  edit,
  endGesture,
  frameAt,
  getChosenPath,
  getErrors,
  getPaths,
  getScenario,
  getSelection,
  getTime,
  getTraceable,
  loadScenario,
  redo,
  select,
  setField,
  setTime,
  undo,
  updateGesture,
  useDocument,
} from '../../renderer/document'
import { bistatic } from '../support/scenarios'

const SHIP = { kind: 'platform', id: 'ship' }
const moveShip = (x) => (draft) => {
  draftOf(draft, SHIP).position = [x, 3000, 0]
}
const shipX = () => getScenario().platforms[2].position[0]
const steps = () => useDocument.getState().past.length

beforeEach(() => loadScenario(parseScenario(bistatic())))

describe('edits', () => {
  test('undo and redo pass through each state', () => {
    edit('Move', moveShip(1))
    edit('Move', moveShip(2))
    const seen = [undo, undo, undo, redo, redo, redo].map((step) => {
      step()
      return shipX()
    })
    expect(seen).toEqual([1, 0, 0, 1, 2, 2])
  })

  test('a new edit drops what could be redone, but selecting does not', () => {
    edit('Move', moveShip(1))
    undo()
    select(SHIP)
    expect(useDocument.getState().future).toHaveLength(1)
    edit('Move', moveShip(2))
    expect(useDocument.getState().future).toHaveLength(0)
  })

  test('what an edit leaves alone keeps its identity', () => {
    const before = getScenario()
    edit('Move', moveShip(1))
    const same = getScenario().platforms.map((platform, index) => platform === before.platforms[index])
    expect(same).toEqual([true, true, false, true])
    expect(getScenario().platforms[2].target).toBe(before.platforms[2].target)
  })

  test('an edit that changes nothing is no step', () => {
    setField('Seed', ['seed'], 0)
    expect(steps()).toBe(0)
  })

  test.each([
    [['platforms', 0, 'sensors', 0, 'peakPower'], -1, 'peakPower (in "tx"): found -1'],
    [['platforms', 0, 'sensors', 0, 'antenna', 'gainDbi'], 999, 'antenna.gainDbi'],
    [['platforms', 2, 'target', 'signature', 'rcsDbsm'], Number.NaN, 'rcsDbsm'],
    [['platforms', 3, 'waypoints', 1, 'time'], 30, 'rising order'],
    [['waveforms', 0, 'prf'], 0, 'waveforms[0].prf'],
    [['timing', 'frames'], 1.5, 'whole number'],
  ])('a value that the schema refuses at %j changes nothing', (path, value, message) => {
    const before = getScenario()
    expect(() => setField('Set', path, value)).toThrow(message)
    expect(getScenario()).toBe(before)
  })

  test('undo brings back the selection with the scenario', () => {
    select(SHIP)
    edit('Delete', (draft) => draft.platforms.splice(2, 1))
    expect(getSelection()).toEqual([])
    undo()
    expect(getSelection()).toEqual([SHIP])
  })
})

describe('gestures', () => {
  function drag(...places) {
    beginGesture('Drag')
    return places.map((x) => updateGesture(moveShip(x)))
  }

  test('are one step, and skip what the schema refuses', () => {
    expect(drag(1, 2, Number.POSITIVE_INFINITY)).toEqual([true, true, false])
    endGesture()
    expect([shipX(), steps()]).toEqual([2, 1])
    undo()
    expect(shipX()).toBe(0)
  })

  test('leave no trace when cancelled, whatever the pointer does next', () => {
    drag(1, 2)
    cancelGesture()
    expect(updateGesture(moveShip(3))).toBe(false)
    endGesture()
    expect([shipX(), steps()]).toEqual([0, 0])
  })
})

describe('what follows from the scenario', () => {
  test('paths are those of the last scenario with no errors', () => {
    const good = getTraceable()
    setField('Break', ['waveforms', 0, 'pulseWidth'], 1)
    expect(getErrors()).toHaveLength(1)
    expect(getTraceable()).toBe(good)
    expect(getPaths().map((path) => path.pathLength)[1]).toBe(10_000)
  })

  test('selecting a target chooses its path, and choosing a path selects its target', () => {
    select(SHIP)
    expect(getChosenPath().target).toBe('ship')
    choosePath({ link: 'tx_to_rx', target: 'jet', route: 'direct-direct' })
    expect(getSelection()).toEqual([{ kind: 'platform', id: 'jet' }])
    choosePath({ link: 'tx_to_rx', target: null, route: 'direct' })
    expect(getChosenPath().pathLength).toBe(8000)
    select()
    expect(getChosenPath()).toBeUndefined()
  })

  test('the clock stays within the frames', () => {
    setField('Timing', ['timing'], { start: 1, frames: 11, frameInterval: 0.1 })
    setTime(1.3)
    expect(frameAt(getScenario().timing, getTime())).toBe(3)
    setTime(99)
    expect(getTime()).toBe(2)
  })
})
