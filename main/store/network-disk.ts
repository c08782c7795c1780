import { existsSync, realpathSync, statfsSync } from 'node:fs'
import { dirname } from 'node:path'
import { InputError } from '../../core/errors'

/** Linux's numbers for the file systems that several machines share. */
const SHARED_TYPES: readonly number[] = Object.values({
  nfs: 0x6969,
  smb: 0x517b,
  smb2: 0xfe534d42,
  cifs: 0xff534d42,
  lustre: 0x0bd00bd0,
  gpfs: 0x47504653,
  beegfs: 0x19830326,
  ceph: 0x00c36400,
  panfs: 0xaad7aaea,
  afs: 0x5346414f,
  kafs: 0x6b414653,
  gfs2: 0x01161970,
  ocfs2: 0x7461636f,
  '9p': 0x01021997,
})

/** Of a file, whose folder exists. macOS does not say, and nor does a disk mounted through FUSE, so the user may. */
export function isOnNetworkDisk(path: string): boolean {
  const told = process.env.RADAR_STUDIO_DISK
  if (told === 'network' || told === 'local') return told === 'network'
  if (told) throw new InputError(`found RADAR_STUDIO_DISK=${told}, wanted network or local`)
  const place = existsSync(path) ? path : dirname(path)
  try {
    // A mapped drive's real name is that of its share: \\server\share.
    if (process.platform === 'win32') return realpathSync.native(place).startsWith('\\\\')
    return process.platform === 'linux' && SHARED_TYPES.includes(statfsSync(place).type >>> 0)
  } catch {
    // Some drivers do not answer these questions.
    return false
  }
}
