import { availableParallelism } from 'node:os'
import { Worker } from 'node:worker_threads'
import { InputError, messageOf } from '../../core/errors'
import type { GivenHeights } from '../../core/terrain/apart'
import { builtFile } from '../package-info'
import type { SharedScenario } from './shared-scenario'
import type { ForgetRequest, TaskInput, TaskName, TaskOutput, TaskReply, TaskRequest } from './tasks'

export type TaskOptions = {
  /** Someone is watching: go ahead of the runs' blocks. */
  urgent?: boolean
  /** Rejects the task at once. One that has started runs on, and its result is dropped. */
  signal?: AbortSignal
}

type Task = {
  name: TaskName
  scenario: SharedScenario
  input: unknown
  urgent: boolean
  /** It has already outlived one worker. */
  retried: boolean
  resolve(output: unknown): void
  reject(error: unknown): void
}

/** `held` is the scenario in each of the worker's slots, and `heights` the last that it was sent. */
type Member = {
  worker: Worker
  tasks: Task[]
  held: (SharedScenario | undefined)[]
  nextSlot: number
  heights?: GivenHeights
}

/** With a second task waiting, a worker goes on while the first one's result is stored. */
const TASKS_EACH = 2
const SLOTS = 4
/** Past this many, the one thread that writes the database sets the pace. */
const MOST_DEFAULT_WORKERS = 16
const RESOURCE_LIMITS = {
  // Left alone, each worker's room for new objects goes on growing through a long run, and gains it no speed.
  maxYoungGenerationSizeMb: 24,
  // Left alone, each reserves 512 MB of address space for compiled code, and uses a few.
  codeRangeSizeMb: 32,
}

/** Bytes of a worker's heap for each character of a scenario: measured as 5 to hold it, and 8 to trace a frame's truth. */
const HEAP_PER_CHARACTER = 13
/** In Electron all threads share one heap of 4 GB, of which this much is for scenarios. In Node each has its own. */
const HEAP_BYTES = process.versions.electron ? 2.5e9 : Number.POSITIVE_INFINITY

/** Under `ulimit -v`, bin/address-space.cjs finds how many there is room for. It may be none. */
const MOST_WORKERS = Number(process.env.RADAR_STUDIO_MOST_WORKERS ?? Number.POSITIVE_INFINITY)

function explained(fault: string): string {
  const isCramped = Number.isFinite(MOST_WORKERS) && /has no room|allocation failed|out of memory/.test(fault)
  return isCramped ? `${fault}, under the limit of ulimit -v; raise that, or use fewer --workers` : fault
}

/** Long-lived worker threads, started as they are needed. Idle, they do not keep the process alive. */
export class WorkerPool {
  private readonly members = new Set<Member>()
  private readonly queue: Task[] = []
  private readonly spares: ArrayBuffer[] = []
  size: number

  constructor(
    wanted?: number,
    private readonly script = builtFile('main', 'worker.cjs'),
    private readonly heapBytes = HEAP_BYTES,
  ) {
    this.size = Math.min(wanted ?? Math.min(availableParallelism(), MOST_DEFAULT_WORKERS), Math.max(MOST_WORKERS, 1))
    if (wanted && wanted > this.size && MOST_WORKERS > 0) {
      console.error(`warning: ulimit -v leaves room for only ${this.size} of the ${wanted} workers`)
    }
  }

  /** How many tasks at a time keep every worker busy. */
  get depth(): number {
    return this.size * TASKS_EACH
  }

  /** Starts the first workers now, so that they load while the caller does. */
  warmUp(count = 2): this {
    while (this.members.size < Math.min(this.size, count)) this.start()
    return this
  }

  /** For work that would be over before another worker had loaded. */
  startNoMore(): void {
    this.size = Math.max(this.members.size, 1)
  }

  run<Name extends TaskName>(
    name: Name,
    scenario: SharedScenario,
    input: TaskInput<Name>,
    { urgent = false, signal }: TaskOptions = {},
  ): Promise<TaskOutput<Name>> {
    if (signal?.aborted) return Promise.reject(signal.reason)
    const { promise, resolve, reject } = Promise.withResolvers<TaskOutput<Name>>()
    const task: Task = { name, scenario, input, urgent, retried: false, resolve, reject }
    const abort = (): void => {
      if (this.queue.includes(task)) this.queue.splice(this.queue.indexOf(task), 1)
      reject(signal?.reason)
    }
    signal?.addEventListener('abort', abort)
    const firstPatient = urgent ? this.queue.findIndex((queued) => !queued.urgent) : -1
    this.queue.splice(firstPatient < 0 ? this.queue.length : firstPatient, 0, task)
    this.dispatch()
    return promise.finally(() => signal?.removeEventListener('abort', abort))
  }

  /** Takes a block's samples that are no longer needed. Fresh memory is slow to map, and late to be collected. */
  recycle({ buffer }: TaskOutput<'block'>): void {
    if (this.spares.length < this.depth) this.spares.push(buffer)
  }

  async close(): Promise<void> {
    const members = [...this.members]
    this.members.clear()
    for (const task of [...this.queue.splice(0), ...members.flatMap(({ tasks }) => tasks)]) {
      task.reject(new Error('the workers were shut down'))
    }
    await Promise.all(members.map(({ worker }) => worker.terminate()))
  }

  private dispatch(): void {
    while (this.queue.length > 0) {
      const member = this.memberFor(this.queue[0].scenario)
      if (!member) return
      this.send(member, this.queue.splice(0, 1)[0])
    }
  }

  /** Undefined if a task on this scenario must wait. Where the heap is short, a large one goes to fewer workers. */
  private memberFor(scenario: SharedScenario): Member | undefined {
    const free = [...this.members].filter(({ tasks }) => tasks.length < TASKS_EACH)
    const idle = free.filter(({ tasks }) => tasks.length === 0)
    if (!this.hasRoomFor(scenario)) {
      const holder = [...idle, ...free].find(({ held }) => held.includes(scenario))
      if (holder || !this.makeRoomFor(scenario)) return holder
    }
    return idle.at(0) ?? (this.members.size < this.size ? this.start() : free.at(0))
  }

  /** For one more copy. A lone copy is always allowed. */
  private hasRoomFor({ json }: SharedScenario): boolean {
    const held = [...this.members].flatMap((member) => member.held)
    const characters = held.reduce((sum, scenario) => sum + (scenario?.json.length ?? 0), 0)
    return characters === 0 || (characters + json.length) * HEAP_PER_CHARACTER <= this.heapBytes
  }

  /** Has workers forget other scenarios that they are not working on. False if that is not enough. */
  private makeRoomFor(wanted: SharedScenario): boolean {
    for (const { worker, tasks, held } of this.members) {
      for (const [slot, scenario] of held.entries()) {
        if (!scenario || scenario === wanted || tasks.some((task) => task.scenario === scenario)) continue
        held[slot] = undefined
        worker.postMessage({ forget: slot } satisfies ForgetRequest)
        if (this.hasRoomFor(wanted)) return true
      }
    }
    return false
  }

  private send(member: Member, task: Task): void {
    const request: TaskRequest = { name: task.name, input: task.input, slot: member.held.indexOf(task.scenario) }
    if (request.slot < 0) {
      request.slot = member.nextSlot++ % SLOTS
      request.json = task.scenario.json
      member.held[request.slot] = task.scenario
      const { heights } = task.scenario
      if (heights && heights !== member.heights) request.heights = member.heights = heights
    }
    if (task.name === 'block') request.spare = this.spares.pop()
    member.tasks.push(task)
    member.worker.ref()
    member.worker.postMessage(request, request.spare && [request.spare])
  }

  private start(): Member {
    if (MOST_WORKERS < 1) throw new Error('ulimit -v leaves no room for a worker: wanted at least 2000000 (kB)')
    const worker = new Worker(this.script, { resourceLimits: RESOURCE_LIMITS })
    const member: Member = { worker, tasks: [], held: [], nextSlot: 0 }
    worker.on('message', (reply: TaskReply) => this.receive(member, reply))
    worker.on('error', (error) => this.bury(member, messageOf(error)))
    worker.on('exit', (status) => this.bury(member, `it ended with status ${status}`))
    worker.unref()
    this.members.add(member)
    return member
  }

  private receive(member: Member, reply: TaskReply): void {
    const task = member.tasks.shift()
    if (member.tasks.length === 0) member.worker.unref()
    if ('output' in reply) task?.resolve(reply.output)
    else task?.reject(new (reply.isInputError ? InputError : Error)(explained(reply.error)))
    this.dispatch()
  }

  /** A dead worker's tasks go to another. The one that it was on gets one more try. */
  private bury(member: Member, cause: string): void {
    if (!this.members.delete(member)) return
    const [current, ...waiting] = member.tasks.splice(0)
    this.queue.unshift(...waiting)
    if (current?.retried) current.reject(new Error(`a worker died twice on the same work: ${explained(cause)}`))
    else if (current) {
      current.retried = true
      this.queue.unshift(current)
    }
    this.dispatch()
  }
}
