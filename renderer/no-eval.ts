// The content security policy forbids eval, which zod would otherwise try. Import this before any schema.
import * as z from 'zod'

z.config({ jitless: true })
