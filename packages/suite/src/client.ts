import 'rehype-checklist/client'
