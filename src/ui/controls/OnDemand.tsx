import { Component, type ComponentType, lazy, type ReactNode, Suspense } from 'react';

/** A component that is fetched when first shown. */
export const fetched = <Props,>(load: () => Promise<ComponentType<Props>>): ComponentType<Props> =>
  lazy(async () => ({ default: await load() }));

/** Holds a part that is fetched when first shown. If that part fails, the rest of the page carries on. */
export class OnDemand extends Component<{ children: ReactNode; quietly?: boolean }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error)
      return (
        <Suspense fallback={!this.props.quietly && <p className="placeholder">Loading…</p>}>
          {this.props.children}
        </Suspense>
      );
    return (
      <p className="placeholder" role="alert">
        This part could not be shown: {error.message}
      </p>
    );
  }
}
