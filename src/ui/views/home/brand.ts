import { SAFE } from '../layout';
import { picture } from '../../painting/pictures';
import { Label, Photo } from '../parts/sprite';
import { View } from '../view';

const LOGO = { w: 56, h: 56 };

/** The theme's logo and name. */
export class Brand extends View<true> {
  private readonly logo = this.addChild(new Photo(this.stage, (url) => picture(url, LOGO, 0)), {
    ...LOGO,
    x: SAFE.left,
    y: SAFE.top + 14,
  });
  private readonly wordmark = this.addChild(
    new Label(this.stage, { size: 38, bold: true, color: this.colors.text, width: 700 }),
    { y: SAFE.top + 16 },
  );

  protected render(): void {
    const { logo, name } = this.theme;
    this.logo.load(logo);
    this.wordmark.write(name);
    this.wordmark.x = SAFE.left + (logo ? LOGO.w + 16 : 0);
  }
}
