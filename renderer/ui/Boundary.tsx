import { CircleAlert } from 'lucide-react'
import { Component, type ReactNode, Suspense } from 'react'
import { messageOf } from '../../core/errors'
import { Button } from './Button'
import { EmptyState } from './Notice'
import { sentence } from './text'

/** Keeps a panel's failure, or its loading, from taking the rest of the window with it. */
export class Boundary extends Component<{ name: string; children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {}

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: messageOf(error) }
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return <Suspense>{this.props.children}</Suspense>
    const retry = <Button onClick={() => this.setState({ failure: undefined })}>Try again</Button>
    return (
      <EmptyState icon={CircleAlert} title={`${this.props.name} could not be shown`} action={retry}>
        {sentence(this.state.failure)}
      </EmptyState>
    )
  }
}
