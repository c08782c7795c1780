import { useEffect } from 'react'
import { create } from 'zustand'

/** Whether the view in the bottom panel wants more than the panel's usual height. */
export const useRoom = create(() => ({ tall: false }))

/** For a view that is as high as it is wide. The panel goes back to its height when the view is gone. */
export function useTallResults(tall: boolean): void {
  useEffect(() => {
    useRoom.setState({ tall })
    return () => useRoom.setState({ tall: false })
  }, [tall])
}
