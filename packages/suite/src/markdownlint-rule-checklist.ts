export {default, default as 'module.exports'} from 'markdownlint-rule-checklist'
