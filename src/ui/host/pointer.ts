import type { Cancel, Milliseconds } from '../../core/model/units';
import { SCREEN } from '../drawing/layout';
import type { Shell } from '../shell/shell';
import { listening } from './page';

/** A trackpad sends dozens of wheel events for what is one notch on a remote. */
const WHEEL_INTERVAL: Milliseconds = 120;

function onScreen({ clientX, clientY }: MouseEvent): [x: number, y: number] {
  const scale = Math.min(innerWidth / SCREEN.w, innerHeight / SCREEN.h);
  return [
    (clientX - innerWidth / 2) / scale + SCREEN.w / 2,
    (clientY - innerHeight / 2) / scale + SCREEN.h / 2,
  ];
}

/** LG's Magic Remote and a mouse send the same events. */
export function followPointer(shell: Pick<Shell, 'point' | 'click' | 'wheel'>): Cancel {
  let lastPlace = '';
  let lastWheel = -Infinity;
  const stops = [
    listening('mousemove', (event) => {
      // Browsers report a move after a layout too, which would take the focus from the arrow keys.
      const place = `${event.clientX},${event.clientY}`;
      if (place !== lastPlace) shell.point(...onScreen(event));
      lastPlace = place;
    }),
    listening('click', (event) => shell.click(...onScreen(event))),
    listening('wheel', ({ deltaY, timeStamp }) => {
      if (!deltaY || timeStamp - lastWheel < WHEEL_INTERVAL) return;
      lastWheel = timeStamp;
      shell.wheel(deltaY < 0 ? 'up' : 'down');
    }),
  ];
  return () => stops.forEach((stop) => stop());
}
