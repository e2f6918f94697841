// The peer: rows cloned from a template, one listener for the whole table, and no comparing of lists.

const ADJECTIVES = ["quiet", "überfällig", "long-awaited", "small", "second-hand", "spare", "hand-painted"];
const COLOURS = ["red", "ochre", "midnight blue", "green", "off-white"];
const NOUNS = ["table", "lamp", "bookshelf", "kettle", "bicycle", "rug", "café chair", "mirror", "radio"];

export default function start() {
    const template = document.createElement("template");
    template.innerHTML = '<tr><td class="id"> </td><td class="label"><a> </a></td><td class="remove"><a>' +
        '<span class="icon" aria-hidden="true"></span></a></td><td class="rest"></td></tr>';
    const blank = document.importNode(template.content.firstChild, true);
    const body = document.createElement("tbody");
    let rows = [], selected = null, lastId = 0;

    const actions = {
        create() {
            actions.clear();
            for (let count = 0; count < 1000; count++) {
                const id = ++lastId, node = blank.cloneNode(true), cell = node.firstChild;
                const label = `${ADJECTIVES[id % 7]} ${COLOURS[id % 5]} ${NOUNS[id % 9]} no. ${id * 37 % 10007}`;
                const text = cell.nextSibling.firstChild.firstChild;
                cell.firstChild.data = id;
                text.data = label;
                rows.push({ label, node, text });
                body.appendChild(node);
            }
        },
        update() {
            for (let index = 0; index < rows.length; index += 10) {
                rows[index].text.data = rows[index].label += " !!!";
            }
        },
        redraw: () => actions.update(),
        swap() {
            const [first, second] = [rows[1], rows[998]], next = second.node.nextSibling;
            body.insertBefore(second.node, first.node);
            body.insertBefore(first.node, next);
            [rows[1], rows[998]] = [second, first];
        },
        clear() {
            body.textContent = "";
            rows = [];
        },
    };

    body.addEventListener("click", ({ target }) => {
        const node = target.closest("a")?.closest("tr");
        if (node && target.closest(".remove")) {
            rows = rows.filter(row => row.node !== node);
            node.remove();
        } else if (node) {
            selected?.removeAttribute("class");
            (selected = node).className = "selected";
        }
    });

    const page = document.body.appendChild(document.createElement("div"));
    for (const [id, onclick] of Object.entries(actions)) {
        page.append(Object.assign(document.createElement("button"), { id, textContent: id, onclick }));
    }
    page.appendChild(document.createElement("table")).append(body);
}
