"""The HTML reports in a real browser."""

import json

from browser import Browser
from hostile import SHOWN_NAME, SHOWN_SCRIPT, HostileTest

# The least contrast, as WCAG defines it, between any visible text and what lies behind it.
LEAST_CONTRAST = """
    const channels = (colour) => colour.match(/[\\d.]+/g).map(Number);
    const linear = (value) => value <= 10 ? value / 3294 : ((value / 255 + 0.055) / 1.055) ** 2.4;
    const light = ([r, g, b]) => 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b) + 0.05;
    const behind = (e) => {
        const colour = channels(getComputedStyle(e).backgroundColor);
        return colour[3] === 0 ? behind(e.parentElement) : colour;
    };
    const hasText = (e) => e.checkVisibility() && [...e.childNodes].some(n => n.nodeType == 3 && n.data.trim());
    Math.min(...all('body *').filter(hasText).map(e => {
        const ratio = light(channels(getComputedStyle(e).color)) / light(behind(e));
        return Math.max(ratio, 1 / ratio);
    }))
"""
UNFOLD = "all('details').forEach(e => e.open = true)"

TITLE = "Gives the wrong result (one prints a b for a b), in tests of 1/ (rule 1)"


class Pages(HostileTest):
    browser: Browser

    @classmethod
    def setUpClass(cls) -> None:
        cls.browser = Browser()
        cls.addClassCleanup(cls.browser.close)

    def show(self, *files: str) -> None:
        self.render("html", *files)
        self.browser.open(self.folder / "report.html")

    def show_coverage(self) -> None:
        self.write("programs/<img src=x>.slice", 'print "</pre><script>alert(1)</script>";\n')
        self.assay("coverage", "slice", "--programs", "programs", "--report", "html=report.html")
        self.browser.open(self.folder / "report.html")

    def check_page(self) -> None:
        """What holds for every page: it stands alone, its links lead somewhere, and it reads in any setting."""
        browser = self.browser
        self.assertEqual(len(browser.events("Network.requestWillBeSent")), 1)
        self.assertEqual(browser.events("Log.entryAdded"), [])
        self.assertEqual(browser.value("all('script, img, iframe, link, [style], [onerror]').length"), 0)
        ids = browser.value("all('[id]').map(e => '#' + e.id)")
        self.assertEqual(len(ids), len(set(ids)))
        self.assertLessEqual(set(browser.value("all('a').map(a => a.getAttribute('href'))")), set(ids))

        backgrounds = set()
        for scheme in ("light", "dark"):
            browser.open(self.folder / "report.html", width=360, scheme=scheme)
            browser.value(UNFOLD)
            backgrounds.add(browser.value("getComputedStyle(document.body).backgroundColor"))
            self.assertGreaterEqual(browser.value(LEAST_CONTRAST), 4.5, scheme)
            self.assertLessEqual(browser.value("document.documentElement.scrollWidth"), 360)
        self.assertEqual(len(backgrounds), 2)

    def test_every_page_stands_alone_and_reads_on_a_phone_in_light_and_dark(self):
        everyone = self.save_class()
        for files in (everyone[:1], everyone[1:2], everyone[2:], everyone):
            with self.subTest(files=files):
                self.show(*files)
                self.check_page()
        self.show_coverage()
        self.check_page()

    def test_the_policy_would_stop_a_script(self):
        self.show(self.save(self.good))
        self.browser.value("document.body.append(Object.assign(document.createElement('script'), {text: 'ran = 1'}))")
        self.assertEqual(self.browser.value("typeof ran"), "undefined")

    def test_the_blame_leads_and_the_rest_opens_by_keyboard(self):
        self.show(self.save(self.hostile))
        browser = self.browser
        self.assertEqual(browser.visible_text("h1"), [f"{SHOWN_NAME} FAIL"])
        self.assertEqual(browser.visible_text("h2"), ["What to fix first", "Rule by rule"])
        self.assertEqual(browser.visible_text("#blame h3"), [TITLE])
        self.assertEqual(browser.visible_text(".got")[0], "a  b")
        self.assertNotEqual(browser.value("getComputedStyle(all('mark .sp')[0]).backgroundImage"), "none")
        self.assertEqual(browser.visible_text(".prose em"), ["added"])
        self.assertIn("<b>bait</b>\n", browser.visible_text(".listing"))
        self.assertIn(SHOWN_SCRIPT, browser.visible_text(".got"))

        shown = len(browser.visible_text(".listing"))
        browser.tab_to(".case + .case > summary")
        browser.press("Enter")
        self.assertNotEqual(len(browser.visible_text(".listing")), shown)

    def test_a_subject_that_runs_nothing_gets_the_evidence_and_no_score(self):
        self.show(self.save(self.dead, "dead"))
        self.assertEqual(self.browser.visible_text("h1"), ["dead FAIL"])
        self.assertIn("::error::forged", self.browser.visible_text("#problem")[0])
        self.assertEqual(self.browser.visible_text(".pass, progress"), [])

    def test_a_cell_of_the_heat_map_opens_its_failure_by_keyboard(self):
        self.show(*self.save_class())
        browser = self.browser
        self.assertEqual(browser.visible_text(".map tbody th"), ["good", SHOWN_NAME, "::error::dead"])
        self.assertEqual(browser.visible_text(".panel"), [])

        browser.tab_to("td.broken a")
        browser.press("Enter")
        self.assertEqual(browser.visible_text(".panel b"), [SHOWN_NAME])
        self.assertEqual(browser.visible_text(".listing, .got"), ["a b\n", "a  b"])
        browser.press("Tab")
        browser.press("Enter")
        self.assertEqual(browser.visible_text(".panel"), [])
        self.assertEqual(browser.visible_text("td.broken a:focus"), ["2"])

        browser.tab_to("td.untested a")
        browser.press("Enter")
        self.assertIn("::error::forged", browser.visible_text(".panel")[0])

    def test_in_a_class_of_500_a_cell_shows_its_own_submission_alone(self):
        results = json.loads(self.read(self.save(self.hostile)))
        one = json.dumps(results["implementations"][0])
        results["implementations"] = [
            {**json.loads(one.replace("a  b", f"a{number % 100}")), "name": f"team-{number}"} for number in range(500)
        ]
        self.write("class.json", json.dumps(results))
        self.show("class.json")
        self.browser.value("all('td.broken a')[437].click()")
        self.assertEqual(self.browser.visible_text(".panel b, .got"), ["team-437", "a37"])

    def test_the_specification_is_coloured_and_linked_to_programs(self):
        self.show_coverage()
        browser = self.browser
        colour = "getComputedStyle(all('#rule-{}')[0]).borderLeftColor"
        self.assertNotEqual(browser.value(colour.format(5)), browser.value(colour.format(18)))
        self.assertEqual(browser.visible_text("#rule-18.broken > .tag")[0][:2], "0/")

        browser.value("location.hash = 'o-5.string'")
        browser.press("Enter")
        browser.press("Tab")
        browser.press("Enter")
        self.assertEqual(browser.visible_text(".panel h3"), ["programs/<img src=x>.slice"])
        self.assertEqual(browser.visible_text(".listing"), ['print "</pre><script>alert(1)</script>";\n'])
