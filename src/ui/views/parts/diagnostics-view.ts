import { EVENTS_SHOWN } from '../../presenters/diagnostics';
import type { DiagnosticsModel } from '../../presenters/models';
import { SAFE } from '../layout';
import { Overlay } from '../view';
import { Panel } from './panel';
import { Label } from './sprite';

const WIDTH = 860;
const [LEFT, TOP] = [SAFE.right - WIDTH, 160];
const PADDING = 40;
const VALUE_X = 240;
const [FACT_HEIGHT, EVENT_HEIGHT] = [40, 32];

export class DiagnosticsView extends Overlay<DiagnosticsModel> {
  private readonly panel = this.addChild(new Panel(this.stage), { x: LEFT, y: TOP });
  private readonly facts: { name: Label; value: Label }[] = [];
  private readonly events = this.addPool(EVENTS_SHOWN, () => {
    const style = { size: 22, color: this.colors.mutedText, width: WIDTH - 2 * PADDING };
    return new Label(this.stage, style);
  });

  protected render({ facts, events }: DiagnosticsModel): void {
    facts.forEach(({ name, value }, index) => {
      const labels = (this.facts[index] ??= this.addFact(TOP + 32 + index * FACT_HEIGHT));
      labels.name.write(name);
      labels.value.write(value);
    });
    const eventsTop = 48 + facts.length * FACT_HEIGHT;
    this.events.forEach((label, index) => {
      label.write(events[index]);
      label.patch({ x: LEFT + PADDING, y: TOP + eventsTop + index * EVENT_HEIGHT });
    });
    this.panel.model = { w: WIDTH, h: eventsTop + EVENTS_SHOWN * EVENT_HEIGHT + 28 };
  }

  private addFact(y: number): { name: Label; value: Label } {
    const add = (x: number, width: number, color: string): Label =>
      this.addChild(new Label(this.stage, { size: 26, color, width }), {
        x: LEFT + PADDING + x,
        y,
      });
    return {
      name: add(0, VALUE_X - 16, this.colors.mutedText),
      value: add(VALUE_X, WIDTH - 2 * PADDING - VALUE_X, this.colors.text),
    };
  }
}
