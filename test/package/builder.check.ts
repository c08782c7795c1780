// electron-builder is fetched only to make installers. This takes its schema alone, from the version that is used.
import { readFileSync } from 'node:fs'
import Ajv from 'ajv'
import { expect, it } from 'vitest'
import configuration from '../../electron-builder.json'
import { scripts } from '../../package.json'
import { scratch } from '../support/scratch'
import { pack, run } from './npm'

it("configures the installers within electron-builder's schema", () => {
  const { folder, path } = scratch()
  const [, version] = /electron-builder@([\d.]+)/.exec(scripts.dist)
  run(folder, 'tar', '-xzf', pack(folder, `app-builder-lib@${version}`), 'package/scheme.json')
  const schema = JSON.parse(readFileSync(path('package/scheme.json'), 'utf8'))
  const validate = new Ajv({ strict: false }).compile(schema)
  expect(validate(configuration) || validate.errors).toBe(true)
  expect(validate({ ...configuration, nsis: { oneClik: false } })).toBe(false)
})
