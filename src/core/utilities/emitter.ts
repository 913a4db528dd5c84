interface Subscription {
  readonly name: unknown;
  readonly listener: (event: never) => void;
  active: boolean;
}

/**
 * Typed events. One that is emitted from inside a listener waits its turn, so that every listener
 * hears the same order; and a listener that throws harms no other.
 */
export class Emitter<Events> {
  private subscriptions: readonly Subscription[] = [];
  private readonly queue: { name: keyof Events; event: unknown }[] = [];
  private holds = 0;

  constructor(private readonly onListenerError: (thrown: unknown) => void = logListenerError) {}

  on<Name extends keyof Events>(name: Name, listener: (event: Events[Name]) => void): () => void {
    const subscription: Subscription = { name, listener, active: true };
    this.subscriptions = this.subscriptions.concat(subscription);
    return () => {
      subscription.active = false;
      this.subscriptions = this.subscriptions.filter((other) => other !== subscription);
    };
  }

  emit<Name extends keyof Events>(name: Name, event: Events[Name]): void {
    this.batch(() => this.queue.push({ name, event }));
  }

  /** Holds back events until `work` is done, so that no listener sees or disturbs it half-way. */
  batch<Result>(work: () => Result): Result {
    this.holds++;
    try {
      return work();
    } finally {
      if (this.holds === 1) this.deliver();
      this.holds--;
    }
  }

  /** Drops every listener, and every event that is still waiting. */
  clear(): void {
    for (const subscription of this.subscriptions) subscription.active = false;
    this.subscriptions = [];
    this.queue.length = 0;
  }

  private deliver(): void {
    for (let next = this.queue.shift(); next; next = this.queue.shift()) {
      for (const subscription of this.subscriptions) {
        if (subscription.name !== next.name || !subscription.active) continue;
        try {
          subscription.listener(next.event as never);
        } catch (thrown) {
          this.onListenerError(thrown);
        }
      }
    }
  }
}

function logListenerError(thrown: unknown): void {
  console.error('smp-tv: a listener threw', thrown);
}
