export type * from 'eslint-plugin-checklist'
