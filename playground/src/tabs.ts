import { byId } from './dom.ts'

/** Makes a tab list work by pointer and by keyboard, as the ARIA pattern describes. */
export function startTabs(id: string): void {
  const tabs = [...byId(id).querySelectorAll('button')]

  function select(chosen: HTMLElement): void {
    for (const tab of tabs) {
      tab.ariaSelected = String(tab === chosen)
      tab.tabIndex = tab === chosen ? 0 : -1
      byId(tab.getAttribute('aria-controls') ?? '').hidden = tab !== chosen
    }
  }

  for (const [index, tab] of tabs.entries()) {
    const moves: Record<string, number | undefined> = { ArrowLeft: index - 1, ArrowRight: index + 1, Home: 0, End: -1 }
    tab.onclick = () => select(tab)
    tab.onkeydown = (event) => {
      const move = moves[event.key]
      if (move === undefined || event.altKey) return
      event.preventDefault()
      const next = tabs[(move + tabs.length) % tabs.length]
      select(next)
      next.focus()
    }
  }
  select(tabs[0])
}
