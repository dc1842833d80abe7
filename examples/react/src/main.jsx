import {StrictMode} from 'react'
import {createRoot} from 'react-dom/client'
import 'rehype-checklist/page.css'
import 'rehype-checklist/style.css'
import './app.css'
import {App} from './app.jsx'

createRoot(document.getElementById('root')).render(
  <StrictMode>
    <App />
  </StrictMode>
)
