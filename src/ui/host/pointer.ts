import type { Milliseconds } from '../../core/model/units';
import type { AppPresenter } from '../presenters/app-presenter';
import type { Target } from '../presenters/models';
import { SCREEN } from '../views/layout';

/** A trackpad sends dozens of wheel events for what is one notch on a remote. */
const WHEEL_INTERVAL: Milliseconds = 120;

/** LG's Magic Remote and a mouse send the same events. */
export function followPointer(
  presenter: Pick<AppPresenter, 'point' | 'click' | 'wheel'>,
  targetAt: (x: number, y: number) => Target,
): void {
  let lastPlace = '';
  let lastWheel = -Infinity;

  function targetOf({ clientX, clientY }: MouseEvent): Target {
    const scale = Math.min(innerWidth / SCREEN.w, innerHeight / SCREEN.h);
    return targetAt(
      (clientX - innerWidth / 2) / scale + SCREEN.w / 2,
      (clientY - innerHeight / 2) / scale + SCREEN.h / 2,
    );
  }

  addEventListener('mousemove', (event) => {
    // Browsers report a move after a layout too, which would take the focus from the arrow keys.
    const place = `${event.clientX},${event.clientY}`;
    if (place !== lastPlace) presenter.point(targetOf(event));
    lastPlace = place;
  });
  addEventListener('click', (event) => presenter.click(targetOf(event)));
  addEventListener('wheel', ({ deltaY, timeStamp }) => {
    if (!deltaY || timeStamp - lastWheel < WHEEL_INTERVAL) return;
    lastWheel = timeStamp;
    presenter.wheel(deltaY < 0 ? 'up' : 'down');
  });
}
