const assert = require('node:assert/strict');
const fs = require('node:fs');
const { SIMULATOR, clx } = require('../support/backends');
const { useEditor } = require('../support/browser');

describe('a tag list', () => {
  const rig = useEditor();
  const open = async (tags, type = 'tag-in', more = {}) => {
    await rig.show([SIMULATOR, clx(type, 'node', { rate: 0, tags, ...more })]);
    await rig.editor.open('node');
  };
  const savedTags = async () => {
    await rig.editor.leave();
    return (await rig.editor.saved('node')).tags;
  };
  const paste = (text) =>
    rig.page.$eval(
      '.clx-list-filter',
      (input, text) => {
        const clipboardData = new DataTransfer();
        clipboardData.setData('text/plain', text);
        input.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
      },
      text,
    );

  it('filters 20,000 rows, and edits and removes just those that are listed', async () => {
    const { page } = rig;
    const rows = Array.from({ length: 20_000 }, (_, index) => ({ tag: `Numbers[${index}]` }));
    await open(rows);
    assert.ok((await page.locator('.clx-list-row').count()) < 40);
    await page.fill('.clx-list-filter', '[1999');
    assert.equal(await page.innerText('.clx-list-count'), '11 of 20000');
    await page.click('.clx-list-clear');
    await page.fill('.clx-list-filter', '[7]');
    await page.fill('input.clx-list-name', 'seven');
    await page.fill('input.clx-list-deadband', '2.5');
    const saved = await savedTags();
    assert.deepEqual(
      [saved.length, saved[6], saved[7]],
      [19_989, 'Numbers[6]', { tag: 'Numbers[7]', name: 'seven', deadband: 2.5 }],
    );
  });

  it('takes columns pasted from a spreadsheet, and reports what it skipped as text', async () => {
    await open([{ tag: 'Dint1' }]);
    await paste('Grid[1,2]\tCell\t0,5\r\n\r\nDint1\t\t\r\n<img src=x>\t\t\r\n');
    await rig.editor.text('.clx-list-report', /Added 1, skipped 2.*Line 3: already in the list.*Line 4: "<img src=x>"/);
    assert.deepEqual(await savedTags(), [{ tag: 'Dint1' }, { tag: 'Grid[1,2]', name: 'Cell', deadband: 0.5 }]);
  });

  it('says when it had to assume Latin-1', async () => {
    await open([]);
    await rig.editor.upload('.clx-list-import', 'tags.csv', Buffer.from('Dint1,Zähler', 'latin1'));
    await rig.editor.text('.clx-list-report', /Added 1.*read as Latin-1.*Zähler/);
  });

  it('reads its own export back', async () => {
    const rows = [{ tag: 'Grid[1,2]', name: '=Füllstand; "A"', deadband: 0.25 }, { tag: 'Dint1' }];
    await open(rows);
    const [download] = await Promise.all([rig.page.waitForEvent('download'), rig.page.click('.clx-list-export')]);
    await rig.page.click('.clx-list-clear');
    await rig.editor.upload('.clx-list-import', 'tags.csv', fs.readFileSync(await download.path()));
    await rig.editor.text('.clx-list-report', /Added 2, skipped 0/);
    assert.deepEqual(await savedTags(), rows);
  });

  it('imports data table addresses in UTF-16, and names what is wrong with a workbook', async () => {
    await open([], 'plc5');
    await rig.editor.upload('.clx-list-import', 'list.xlsx', 'PK\x03\x04\x14\0\0\0');
    await rig.editor.text('.clx-list-report', /Save a workbook as CSV/);
    await rig.editor.upload(
      '.clx-list-import',
      'list.txt',
      Buffer.from('\ufeffN7:0;Zähler\r\nO:051/3;Pump', 'utf16le'),
    );
    await rig.editor.text('.clx-list-report', /Added 2/);
    assert.deepEqual(await savedTags(), [
      { tag: 'N7:0', name: 'Zähler' },
      { tag: 'O:051/3', name: 'Pump' },
    ]);
  });
});
