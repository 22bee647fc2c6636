import { isEmpty } from '../../../lib/properties';
import { normaliseRoute } from '../../../lib/route';
import { type Field, textField } from '../../shared/editor/fields';
import { iconButton, text } from '../../shared/editor/page';
import { RouteBuilder } from './builder';

export const ROUTE: Field = textField('route.path', 'road', {
  check: (value) => isEmpty(value) || normaliseRoute(value),
  prepare(dialog) {
    const builder = new RouteBuilder(dialog);
    dialog
      .input('path')
      .after(iconButton('clx-route-button', 'sitemap', text('route.open'), () => void builder.toggle()));
    dialog.row('path').append(builder.view);
  },
});
