// Land, sea and rain as one set of scatterers (clutter.md).
import { type ElementPosition, elementPositions } from '../../antennas/array'
import { withArena } from '../../kernels/arena'
import type { Address } from '../../kernels/kernels'
import { deriveKey } from '../../math/random'
import { distance } from '../../math/vector'
import { frameStart, type Link } from '../../scenario/links'
import type { ClutterKind, Scenario } from '../../schema'
import { pulseOf } from '../../waveforms/pulse'
import type { Block } from '../blocks'
import type { ScattererSet } from '../scatterer-set'
import { DiffuseClutter } from './diffuse'
import { ClutterField } from './field'
import { Lighting } from './lighting'
import { rainTopOf } from './rain-patches'
import { Responses } from './responses'
import { type Returns, returnsOf } from './returns'
import { CLUTTER_KINDS, type ClutterSetting, clutterSettingOf } from './setting'
import type { Site } from './site'
import { spectrumOf } from './spectrum'
import { SteadyLand } from './steady'
import { Texture } from './texture'

/** What is worked out once for a frame, or once for all where nothing moves or scans. */
type Frame = {
  time: number
  field: ClutterField
  returns?: Returns
  diffuse: Partial<Record<ClutterKind, DiffuseClutter>>
}

export class LinkClutter implements ScattererSet {
  private readonly elements: ElementPosition[]
  private latest?: Frame
  private steady?: SteadyLand

  constructor(readonly setting: ClutterSetting) {
    this.elements = elementPositions(setting.link.receiveAntenna, setting.link.wavelength)
  }

  /** What each patch sends back in a frame, on average. */
  returnsIn(index: number): Returns {
    const frame = this.frameOf(index)
    frame.returns ??= returnsOf(frame.field, new Lighting(this.setting, frame.time))
    return frame.returns
  }

  /** The part of a kind that is drawn anew in a frame. Undefined if it has none. */
  diffuseIn(index: number, kind: ClutterKind): DiffuseClutter | undefined {
    const { setting, elements } = this
    const frame = this.frameOf(index)
    const { diffuse } = spectrumOf(setting, kind)
    const returns = diffuse.length > 0 ? this.returnsIn(index)[kind] : undefined
    if (!returns?.length) return undefined
    frame.diffuse[kind] ??= new DiffuseClutter(setting, kind, frame.field.posts[0].site, returns, diffuse, elements)
    return frame.diffuse[kind]
  }

  /** Where the ends stand: one site, or the transmitter's and then the receiver's. */
  sitesIn(index: number): Site[] {
    return this.frameOf(index).field.posts.map(({ site }) => site)
  }

  /** Samples of delay that no patch exceeds. */
  longestDelayIn(index: number): number {
    const { setting } = this
    const sites = this.sitesIn(index)
    const top = Math.max(rainTopOf(setting), setting.medium.earth.terrain?.highest ?? 0)
    const reach = Math.max(
      ...sites.map(({ edges, place }) => 1.1 * (edges[edges.length - 1] + Math.abs(place[2]) + top)),
    )
    return (2 * reach + distance(sites[0].point, sites[sites.length - 1].point)) * setting.samplesPerMetre
  }

  addTo(block: Block, address: Address): void {
    const { setting, elements } = this
    const frame = this.frameOf(block.frame)
    const longest = this.longestDelayIn(block.frame)
    const start = frameStart(setting.scenario.timing, block.frame)
    withArena((arena) => {
      const responses = new Responses(arena, setting, block, pulseOf(setting.link.waveform), longest)
      for (const kind of CLUTTER_KINDS.filter((each) => setting.clutter[each])) {
        const { steady } = spectrumOf(setting, kind)
        const texture = new Texture(setting, kind, this.timeOf(block.frame))
        if (steady.share > 0) {
          this.steady ??= new SteadyLand(setting, frame.field, steady.share, elements)
          this.steady.addTo(responses, start, texture, longest)
        }
        this.diffuseIn(block.frame, kind)?.addTo(responses, deriveKey(setting.key, 'frame', block.frame), texture)
      }
      responses.addEchoesTo(address)
    })
  }

  /** s: the middle of a frame, at which its clutter is taken. */
  private timeOf(frame: number): number {
    return frameStart(this.setting.scenario.timing, frame) + this.setting.link.schedule.middle
  }

  private frameOf(index: number): Frame {
    const { setting, latest } = this
    const isFrozen = setting.isStill && setting.scanRates.every((rate) => rate === 0)
    const time = this.timeOf(isFrozen ? 0 : index)
    if (latest?.time === time) return latest
    const field =
      (setting.isStill && latest?.field) || new ClutterField(setting, setting.isStill ? this.timeOf(0) : time)
    this.latest = { time, field, diffuse: {} }
    return this.latest
  }
}

/** The links whose clutter was last asked for. Each may hold tens of megabytes. */
const recent: { scenario: Scenario; link: string; clutter?: LinkClutter }[] = []
const MOST_RECENT = 3

/** Undefined if the scenario has none. */
export function clutterOf(scenario: Scenario, link: Link): LinkClutter | undefined {
  if (!scenario.environment.clutter) return undefined
  let known = recent.find((each) => each.scenario === scenario && each.link === link.id)
  if (!known) {
    const setting = clutterSettingOf(scenario, link)
    known = { scenario, link: link.id, clutter: setting && new LinkClutter(setting) }
    // An editor makes a new scenario at each change, and never comes back to the old ones.
    const others = recent.filter((each) => each.scenario === scenario).slice(0, MOST_RECENT - 1)
    recent.splice(0, recent.length, known, ...others)
  }
  return known.clutter
}
