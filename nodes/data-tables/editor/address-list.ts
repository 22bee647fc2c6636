import { isRecord } from '../../../lib/values/value';
import { type Check, problemWith } from './checks';

const COLUMNS = ['tag', 'name', 'deadband'] as const;

type Row = Record<string, unknown>;

/** Shows a list of addresses for editing. Returns what gives the list back: the saved one itself, until it is edited. */
export function editAddresses(
  list: JQuery,
  saved: unknown,
  check: Check,
  text: (key: string) => string,
): () => unknown {
  let edited = false;
  const onEdit = (): void => {
    edited = true;
    list.trigger('clx-edit');
  };
  const addItem = (item: JQuery, _index: number, row: Row): void => {
    item.addClass('clx-table-row').data('row', row);
    for (const column of COLUMNS) {
      const label = text(`column.${column}`);
      const input = $('<input type="text">').attr({
        class: `clx-table-${column}`,
        placeholder: label,
        'aria-label': label,
      });
      input.val((row[column] as string | undefined) ?? '').appendTo(item);
      const mark = (): void => {
        const problem = column === 'tag' ? problemWith(check, row.tag) : '';
        input.toggleClass('input-error', problem !== '').attr('title', problem || label);
      };
      mark();
      input.on('input', () => {
        row[column] = String(input.val()) || undefined;
        mark();
        onEdit();
      });
    }
  };
  list.editableList<Row>({
    addItem,
    removeItem: onEdit,
    sortItems: onEdit,
    removable: true,
    sortable: true,
    height: 160,
  });
  const rows: unknown[] = [saved ?? []].flat();
  list.editableList(
    'addItems',
    rows.map((row) => (isRecord(row) ? { ...row } : { tag: row })),
  );

  return () => {
    if (!edited) return saved;
    const items = list.find('.clx-table-row').toArray();
    return items.map((item) => $(item).data('row') as Row).filter((row) => row.tag !== undefined);
  };
}
