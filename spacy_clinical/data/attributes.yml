# The words of doses, results and modifiers (model-labelled). Each value is followed by its
# wordings, parted by "|". Letter case and full stops do not count, but a wording in capitals
# matches only in capitals. A file of the same form, named in the setting `extra_words`, adds to these.

# UCUM codes. Compound units such as mg/dL and mcg/kg/min are read from their parts.
dose_units:
  mg: mg | mgs | milligram | milligrams
  g: g | gm | gms | gram | grams | gramme | grammes
  ug: mcg | mcgs | ug | µg | μg | microg | microgram | micrograms | mics
  ng: ng | nanogram | nanograms
  "[U]": unit | units | u | un
  "[IU]": iu | international unit | international units | intl units
  meq: meq | milliequivalent | milliequivalents
  mmol: mmol | mmols | millimole | millimoles
  mL: ml | mls | cc | milliliter | milliliters | millilitre | millilitres
  L: l | liter | liters | litre | litres
  "%": "% | percent | per cent"
units:
  kg: kg | kgs | kilo | kilos | kilogram | kilograms
  mg/dL: mg%
  g/dL: g% | gm%
  "[lb_av]": lb | lbs | pound | pounds
  "[oz_av]": oz | ounce | ounces
  "[in_i]": inch | inches
  "[ft_i]": ft | foot | feet
  cm: cm | centimeter | centimeters | centimetres
  mm: mm
  m: m
  m2: m2 | m² | m ^ 2 | sqm
  "{1.73_m2}": 1.73m2 | 1.73m² | 1.73 m ^ 2 | "1.73"
  cm2: cm2 | cm²
  mm3: mm3 | mm³ | cumm | cmm
  dL: dl
  uL: ul | µl | μl | mcl
  fL: fl
  pg: pg
  umol: umol | µmol | μmol | micromol
  nmol: nmol
  pmol: pmol
  mol: mol
  mosm: mosm
  m[IU]: miu
  u[IU]: uiu | µiu | μiu
  mU: mu
  "10*3": x10^3 | x10*3 | x10e3 | 10^3 | 10*3 | x10³ | 10³ | x 1000 | thou
  "10*6": x10^6 | x10*6 | x10e6 | 10^6 | 10*6
  "10*9": x10^9 | x10*9 | x10e9 | 10^9 | 10*9 | x10⁹ | ×10⁹ | ×10^9
  "10*12": x10^12 | x10*12 | 10^12 | 10*12
  10*3/uL: k/ul | k/mcl | k/µl | k/mm3
  mm[Hg]: mmhg | mm hg
  cm[H2O]: cmh2o | cm h2o
  kPa: kpa
  Cel: °c | ° c | ºc | C | celsius | degrees c | degrees celsius | deg c
  "[degF]": °f | ° f | ºf | F | fahrenheit | degrees f | degrees fahrenheit | deg f
  /min: bpm | beats per minute | beats/min | breaths per minute | breaths/min | per minute
  "[HPF]": hpf
  "{copies}": copies
  "{cells}": cells
  ms: ms | msec
periods:
  s: sec | secs | second | seconds
  min: min | mins | minute | minutes
  h: h | hr | hrs | hour | hours | hourly | hrly
  d: d | day | days | night | nights
  wk: w | wk | wks | week | weeks
  mo: mo | mos | mth | mths | month | months
  a: y | yr | yrs | year | years

forms:
  tablet: tab | tabs | tablet | tablets | pill | pills | caplet | caplets
  capsule: cap | caps | capsule | capsules | softgel | softgels
  puff: puff | puffs | inhalation | inhalations | actuation | actuations
  drop: drop | drops | gtts
  patch: patch | patches
  spray: spray | sprays
  sachet: sachet | sachets | packet | packets
  suppository: suppository | suppositories | supp
  pessary: pessary | pessaries
  lozenge: lozenge | lozenges | troche
  teaspoon: tsp | teaspoon | teaspoons | teaspoonful
  tablespoon: tbsp | tablespoon | tablespoons
  ampule: amp | amps | ampule | ampoule | vial | vials
  cream: cream
  ointment: ointment | oint | ung
  gel: gel
  lotion: lotion
  solution: solution | soln | liquid | elixir | syrup
  suspension: suspension | susp
  powder: powder
  inhaler: inhaler | mdi
  injection: injection | inj
routes:
  oral: po | oral | orally | by mouth | per os
  intravenous: iv | intravenous | intravenously | ivp | ivpb | into the vein
  intramuscular: im | intramuscular | intramuscularly | into the muscle
  subcutaneous: sc | sq | s/c | subq | sub q | subcut | subcu | subcutaneous | subcutaneously | under the skin
  inhaled: inhaled | inh | inhale | neb | nebs | nebulized | nebulised | nebulizer | by inhalation
  topical: topical | topically | to the skin
  transdermal: transdermal | transdermally
  sublingual: sl | s/l | sublingual | sublingually | under the tongue
  buccal: buccal
  rectal: pr | rectal | rectally | per rectum
  vaginal: pv | vaginal | vaginally | intravaginally
  nasal: nasal | nasally | intranasal | intranasally | each nostril | both nostrils
  ophthalmic: ophthalmic | each eye | both eyes | left eye | right eye | OU
  otic: otic | each ear | both ears
  enteral: via ng | via ngt | via peg | per ng | per ngt | per tube | via g tube
  epidural: epidural
  intrathecal: intrathecal
# Doses a day.
frequencies:
  1: daily | qd | od | qday | qdaily | once daily | 1 x daily | everyday
  2: bid | bd | b/d
  3: tid | tds | with meals | with each meal | before meals | tidac
  4: qid | qds | achs | qachs
  0.5: qod | alternate days | alt days | every other day | every second day | every other night
  0.143: weekly | qweek | qwk | qweekly | mondays | tuesdays | wednesdays | thursdays | fridays | saturdays | sundays
  0.429: mwf | m/w/f | tiw
  0.071: fortnightly | every other week
  0.033: monthly
# Each is one dose a day, unless a frequency is given too.
times_of_day:
  morning: mane | qam | om | morning | mornings | AM | in the am | with breakfast | before breakfast
  noon: noon | midday | lunchtime | with lunch
  evening: qpm | evening | evenings | PM | in the pm | with dinner | with supper | teatime
  night: nocte | nightly | qhs | hs | bedtime | at night | and night | every night | each night | before bed | ON
as_needed: prn | as needed | as required | when required | when needed | if needed | if required | as necessary
numbers:
  0.25: quarter | ¼
  0.5: half | ½ | one half | half a | half of a
  0.75: ¾
  1: one
  1.5: one and a half | one and one half | 1½
  2: two
  2.5: two and a half | 2½
  3: three
  4: four
  5: five
  6: six
  7: seven
  8: eight
  9: nine
  10: ten
  12: twelve
  14: fourteen
  15: fifteen
  20: twenty
  24: twenty four | twenty-four
  25: twenty five | twenty-five
  30: thirty
  40: forty
  50: fifty
  100: one hundred
# Words that may stand inside a dose without adding to it.
dose_fillers: >-
  take | takes | taken | give | given | use | apply | applied | inject | place | instill | insert | chew
  | sig | dose | dosage | route | frequency | strength | directions | at | the | in | on | by | via
  | with | food | water | er | xr | xl | sr | cr | ec | dr | la | mr | ir | odt | hfa | hcl | extended
  | delayed | modified | release | chewable | total | now | currently | is | was | her | his | be

# What was done with a drug. A word may stand before the drug, after it, or in its list's heading.
statuses:
  started: >-
    start | started | starting | begin | began | begun | commence | commenced | initiate | initiated
    | prescribe | prescribed | prescribing | prescription | script | rx | add | added | adding | restart | restarted
    | resume | resumed | trial | new | put on | placed on | issued
  continued: continue | continued | continuing | continues | cont | cont'd | c/w | remain on | stay on | still taking | still on | maintain | refill | refilled | renew | renewed | unchanged | not changed
  stopped: >-
    stop | stopped | stopping | discontinue | discontinued | discontinuing | cease | ceased | d/c | d/c'd
    | dc'd | dcd | d/ced | off | no longer | quit
  held: hold | held | holding | withhold | withheld | pause | paused | suspend | suspended | on hold
  increased: increase | increased | increasing | uptitrate | uptitrated | double | doubled | titrate up | ↑ | inc
  decreased: decrease | decreased | decreasing | reduce | reduced | reducing | lower | lowered | halve | halved | cut back | ↓ | dec
switches: switch | switched | switching | change | changed | changing | swap | swapped | transition | transitioned | convert | converted

comparators:
  "<": "< | less than | below | under"
  "<=": "<= | ≤ | </="
  ">": "> | greater than | more than | above | over"
  ">=": ">= | ≥ | >/="
interpretations:
  high: H | HH | high | elevated | raised | increased | ↑ | supratherapeutic
  low: LL | low | decreased | reduced | ↓ | subtherapeutic
  normal: normal | wnl | within normal limits | unremarkable | nad | nml | nl | within range
  abnormal: abnormal | deranged
  positive: positive | pos | +ve | detected | reactive
  negative: negative | neg | -ve | not detected | nonreactive | non-reactive | undetectable | no growth | ngtd
# Words that may stand between a test and its result.
result_fillers: >-
  are | at | reviewed | level | levels | count | score | value | result | results | reading
  | now | today | currently | still | remains | remained | has | had | been | came | back | returned | measured
  | showed | shows | revealed | approximately | about | around | only | stable | peaked | slightly | mildly
  | markedly | very | also | all | both | on admission | this morning | noted | found | be | estimated | ~ | =
trends: rose | risen | fell | fallen | dropped | improved | worsened | trended | trending | went | climbed | up | down | →  | -> | -->
# After these a number is a limit or an aim, and no result or dose.
limits: >-
  max | maximum | up to | not to exceed | no more than | goal | target | aim | keep | ref | reference | range
  | baseline | if | unless | until | disp | dispense | qty | quantity | refills | "#"
blood_pressure: bp | bps | blood pressure | blood pressures | b/p | nibp | abp
may_be_negative: base excess | BE | base xs | basexs | t score | t-score | z score | z-score | balance | rass | axis
# Tests whose name holds one of these have no number as their result.
without_number: >-
  ct | cta | ctpa | mri | mra | xr | cxr | axr | kub | ray | rays | xray | xrays | film | films | US | uss
  | ultrasound | scan | imaging | doppler | echo | tte | tee | toe | ecg | ekg | eeg | emg | pet | biopsy | biopsies
  | culture | cultures | cx | bcx | ucx | swab | smear | pap | egd | ogd | ercp | cath | holter | acuity | panel

sides:
  left: left | L | lt | lhs | llq | luq | lll | lul | lle | lue | lif | lft sided
  right: right | R | rt | rhs | rlq | ruq | rll | rul | rml | rle | rue | rif
  bilateral: bilateral | bilaterally | bilat | b/l | both | bibasilar | bibasal | ble | bue
# These hold a side's word and give no side.
not_sides: >-
  left ventricular | left ventricle | right ventricular | right ventricle | left atrial | left atrium
  | right atrial | right atrium | left heart | right heart | left bundle | right bundle | left shift
  | left axis | right axis | left anterior descending | left main | left circumflex | right coronary | right now
  | right away | right after | right before | right hand dominant | left hand dominant | right handed | left handed
  | right-handed | left-handed | right-hand dominant | left-hand dominant | all right | R/O | R/V | R/T | left the | left ama
# Findings that are somewhere, so that they take the side of their sentence.
local_findings: >-
  pain | painful | ache | aching | tenderness | tender | swelling | swollen | edema | oedema | erythema | redness
  | warmth | warm | bruising | ecchymosis | deformity | numbness | tingling | weakness | stiffness | effusion | fracture
  | fractures | dislocation | dislocations | sprain | laceration | abrasion | ulcer | mass | lump | nodule | lesion | crackles
  | opacity | opacities | consolidation | exudate | exudates | spur | crepitus | abscess | cellulitis | rash
severities:
  mild: mild | mildly | slight | slightly
  moderate: moderate | moderately | mod
  severe: severe | severely
relatives:
  mother: mother | mom | mum
  father: father | dad
  parent: parent | parents
  sister: sister | sisters
  brother: brother | brothers
  sibling: sibling | siblings
  son: son | sons
  daughter: daughter | daughters
  child: child | children
  grandmother: grandmother | grandma | nan | mgm | pgm
  grandfather: grandfather | grandpa | grandad | mgf | pgf
  grandparent: grandparent | grandparents
  aunt: aunt | aunts
  uncle: uncle | uncles
  cousin: cousin | cousins
  niece: niece
  nephew: nephew
  wife: wife
  husband: husband
  partner: partner | spouse | boyfriend | girlfriend
