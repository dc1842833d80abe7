#!/usr/bin/env node
import 'remark-checklist-cli/bin.js'
