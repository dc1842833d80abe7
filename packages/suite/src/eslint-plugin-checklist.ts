export type * from 'eslint-plugin-checklist'
export {default, default as 'module.exports'} from 'eslint-plugin-checklist'
