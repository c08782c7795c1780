export { revealField } from './reveal'
export { SchemaFields } from './SchemaFields'
