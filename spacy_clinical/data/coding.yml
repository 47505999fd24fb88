# How the words of a statement are compared with the names of codes (model-labelled).
# A trained normalizer keeps its own copy, so a change here needs retraining.

# Words that say nothing about which code is meant.
empty: >-
  a | an | to | on | at | with | and | or | due | by | from | for | his | her | their | sided | side | mellitus
  | morphology | region | area | nec | episode | some | any | spell

# Each key stands for the wordings beside it. A wording has one or two words.
same:
  left: l | lt | lhs | lft
  right: r | rt | rhs
  bilateral eye: ou
  bilateral: bilat | bilaterally | b l | both | bibasal | bibasilar
  left upper quadrant: luq
  left lower quadrant: llq | lif
  right upper quadrant: ruq
  right lower quadrant: rlq | rif
  left upper lobe: lul
  left lower lobe: lll
  right upper lobe: rul
  right middle lobe: rml
  right lower lobe: rll
  left lower limb: lle
  right lower limb: rle
  bilateral lower limb: ble
  left upper limb: lue
  right upper limb: rue
  limb: extremity
  distal: lower end
  proximal: upper end
  shaft: midshaft | diaphysis | diaphyseal
  first: 1 st
  second: 2 nd
  third: 3 rd
  fourth: 4 th
  fifth: 5 th
  "1": one
  "2": two
  "3": three
  "4": four
  abdomen: abdominal | abdo | abd | belly | tummy
  anus: anal
  armpit: axilla | axillary | underarm
  artery: arterial
  bladder: vesical | urinary bladder
  bone: bony | osseous
  brain: cerebral | cerebrum
  breast: mammary
  bronchus: bronchial
  colon: colonic | large bowel | large intestine
  ear: aural | otic
  eye: ocular | ophthalmic
  eyelid: lid | palpebral
  face: facial
  femur: femoral
  foot: pedal
  gallbladder: gall bladder
  gastrointestinal: gi
  heart: cardiac
  humerus: humeral
  intestine: bowel | intestinal
  joint: articular | jt
  kidney: renal
  larynx: laryngeal
  liver: hepatic
  lung: pulmonary
  mouth: oral
  muscle: muscular
  nose: nasal
  ovary: ovarian
  pancreas: pancreatic
  pelvis: pelvic
  penis: penile
  pharynx: pharyngeal
  prostate: prostatic
  radius: radial
  skin: cutaneous | dermal
  skull: cranial | cranium
  spine: spinal
  spleen: splenic
  stomach: gastric
  # Without their endings, these would be "test", "sleep" and "scar".
  testicle: testis | testicular
  somnolence: sleepy | sleepiness
  frightened: scary | scared
  tongue: lingual
  tooth: dental
  ulna: ulnar
  urine: urinary
  uterus: uterine | womb
  vein: venous
  vision: visual | sight | eyesight
  # Alone, the letter would be an article.
  hepatitis hav: hepatitis a | hep a
  great toe: hallux | big toe
  feeling: feel | felt | sensation
  abnormal: abnormality | anomaly | anomalous | malformation | malformed
  absent: absence | absent | lack
  anxiety: anxious
  bite: bitten
  cancer: carcinoma | adenocarcinoma | malignancy | ca | malignant neoplasm | malignant tumor
  contusion: bruise | bruised
  decreased: reduced | diminished | decrease | reduction | lowered
  diabetes: diabetic | dm
  disc: disk
  disease: disorder | dz | d o | dis
  dilation: dilatation | dilated
  exacerbation: flare up | flare | exac | exacerbated
  fracture: fx | broken
  hemorrhage: bleed | bleeding | bled
  hernia: herniation | herniated
  increased: elevated | raised | elevation | increase
  inflammation: inflamed | inflammatory | inflam
  mania: manic
  metastasis: met | secondaries
  neoplasm: tumor | neoplasia | neoplastic
  osteoarthritis: oa | osteoarthrosis | djd | osteoarthritic
  pain: painful | ache | aching | achy | hurt | hurting
  pregnancy: pregnant
  recurrent: recurring | recurrence
  sepsis: septic
  stiffness: stiff
  stone: calculus
  swelling: swollen | swell
  tenderness: ttp
  deficiency: def | deficient
  concentration: conc
  infection: infx | infxn | infected
  symptom: sx
  syndrome: synd
  chronic: chr
  weight: wt
  respiratory: resp
  lymph node: ln
  frequency: freq
  insufficiency: insuff
  vitamin: vit
  vitamin retinol: vitamin a | vit a
  hypervitaminosis retinol: hypervitaminosis a
  medial: med
  lateral: lat
  anterior: ant
  epigastric: epigastrium
  dysfunction: dysfxn
  intentional: deliberate
  tear: torn
  tendinitis: tendonitis
  ulcer: ulceration | ulcerated
  mild: mildly
  moderate: moderately | mod
  severe: severely

# A statement with one of the wordings also supports the words of the key in a code's title.
implied:
  lower limb: leg | thigh | knee | calf | shin | ankle | foot | heel | hip | pretibial
  upper limb: arm | forearm | elbow | wrist | hand
  lower leg: calf | shin | pretibial
  leg: thigh | calf | shin
  arm: forearm
  foot: heel | forefoot | midfoot | sole | toe
  hand: palm | finger | thumb
  finger: thumb
  head: scalp | forehead
  face: cheek | chin | forehead
  low: lower
  lower back: lumbar
  ankle foot: calcaneus | metatarsal | talus | navicular
  self harm: intentional
  tonsil: peritonsillar
  lumbar: low | lumbosacral
  cervical: neck
  thorax wall: chest
  sacral: sacrum | coccyx
  acute: exacerbation
  exacerbation: attack
  chronic: longstanding
  hypoxia: hypoxemic | hypoxemia
  hypercapnia: hypercarbic | hypercarbia
  polyneuropathy: neuropathy
  systolic: hfref
  diastolic: hfpef
  neck: subcapital
  hemorrhage: hematemesis | melena
  transient: temporary

# A title may have these words although the statement does not. The re-ranker weighs each.
optional: >-
  stage | type | grade | degree | unilateral | primary | idiopathic | closed | displaced | other | specified
  | part | site | joint | bone | disease | female | native | current | injury | single | end | skin | organism
  | diabetes | wall | except | traumatic | nontraumatic | localized | essential | body | cause | level | state

sides: left | right | bilateral
# They belong to the name of a body part.
positions: >-
  upper | lower | low | mid | middle | distal | proximal | medial | lateral | anterior | posterior | inner | outer
  | quadrant | lobe | limb | great | index | ring | little | shaft | wall | lumbar | cervical | thoracic | epigastric
  | suprapubic | periumbilical | first | second | third | fourth | fifth

# A name that lacks one of these words of the mention means something else.
essential: >-
  absent | loss | decreased | increased | low | high | poor | normal | no | not | pseudo | small | large | short | long
  | delayed | early | negative | false | deficiency | anti | pre | post | fear | risk | resistance | intolerance
# Any organ can have these, so a training note's code for one says nothing of its site elsewhere.
findings: >-
  stone | stones | calculus | calculi | obstruction | obstructed | stenosis | narrowing | occlusion | stricture
  | lesion | lesions | mass | masses | cyst | cysts | nodule | nodules | polyp | polyps | plaque | plaques | varices
  | fibrosis | calcification | calcifications | thickening | hyperplasia | consolidation | effusion | effusions
  | discharge | exudate | drainage | mucus | secretions | clot | clots | inflammation | irritation | irritated | red
  | burning | engorgement | desaturation | opacity | opacities | density | collection | ptosis | dribbling | flooding
  | spotting | prolapse | prolapsing | perforation | dilated | dilation | dilatation | enlargement | hypertrophy | atrophy
  | scar | scarring | fissure | fissures | fissuring | erosion | erosions | enlarged | tear | tears | thrombus | pale
courses: acute | chronic | subacute | recurrent | remission | relapse
