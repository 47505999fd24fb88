# Short forms that notes use without defining them (model-labelled), and brands that stand for
# several drugs. A short form in capitals matches only in capitals; any other in any letter case.
#
#   SHORT: meaning
#   SHORT: {meaning: word starts that point to it, other meaning: word starts}
#
# Of several meanings, the one with most of its word starts near the mention is taken. A "*"
# marks the meaning to take when none is near; without one, the mention then gets no code.
# The meaning "-" is none that could have a code, such as the emergency department.
AAA: abdominal aortic aneurysm
ABI: {brain injury: brain rehab cognit, ankle-brachial index: ankle doppler claudic}
ACD: {anemia of chronic disease: anemia anaemia ferritin hb, allergic contact dermatitis: patch dermatitis rash}
ACS: {acute coronary syndrome: "* troponin ecg ekg stemi nstemi", acute chest syndrome: sickle hbss scd hydroxyurea, abdominal compartment syndrome: compartment laparostomy}
ADHD: attention deficit hyperactivity disorder
AF: {atrial fibrillation: "* warfarin coumadin anticoag rate rhythm parox", amniotic fluid: fetal amnio gestat}
afib: atrial fibrillation
a-fib: atrial fibrillation
a fib: atrial fibrillation
AFL: atrial flutter
AGE: {acute gastroenteritis: diarrh vomit ors rehydrat ondansetron, years of age: maternal gestat advanced}
AHRF: {acute hypoxic respiratory failure: "* hypox", acute hypercapnic respiratory failure: hypercap hypercarb pco2 narcosis}
AIS: {acute ischemic stroke: nihss tpa tnk thrombect thromboly mca, adolescent idiopathic scoliosis: cobb scolio, adenocarcinoma in situ: colposcop cone}
AK: {solar keratosis: cryo efudi fluorouracil actinic solar bcc scc scaly, above knee: amputat prosthe}
AKI: acute kidney injury
ALD: {alcohol-related liver disease: alcohol etoh cirrho ascit varice decomp, adrenoleukodystrophy: adrenal vlcfa}
ALL: {acute lymphoblastic leukemia: leuk chemo marrow blast remission relapse induction vincristine intrathecal asparaginase mercaptopurine mrd philadelphia ukall}
ALOC: altered level of consciousness
ALS: {amyotrophic lateral sclerosis: "* riluzole bulbar", advanced life support: cpr rosc ambulance paramedic ems}
AMI: acute myocardial infarction
AML: {acute myeloid leukemia: "* leuk blast marrow chemo induction neutropen azacitidine", angiomyolipoma: angiomyo tuberous echogenic hyperechoic}
AMS: {altered mental status: "* confus", acute mountain sickness: altitude mountain, "-": aboriginal stewardship}
appy: {appendicitis: rlq rif mcburney r/o perforated, appendectomy: s/p lap psh pod}
AR: {aortic regurgitation: valv echo murmur aort tte lvef ef mr tr avr bicuspid diastolic trivial, allergic rhinitis: rhinit nasal sneez antihistamin cetirizine loratadine flonase pollen, autosomal recessive: autosomal inherit recessive}
ARDS: acute respiratory distress syndrome
ARF: {acute renal failure: creat renal kidney dialys ckd egfr cr bun urea oligur hyperkal dehydrat prerenal nephro, acute respiratory failure: intubat ventilat hypox hypercap bipap niv, acute rheumatic fever: rheumatic rhd benzathine bicillin chorea jones}
AS: {aortic stenosis: valv echo murmur aort gradient tavi tavr avr savr ava tte lvef esm bicuspid severe critical, ankylosing spondylitis: hla sacroil spondyl uveitis iritis adalimumab etanercept secukinumab basdai rheumatol, left ear: ear ears audiog}
ASB: {asymptomatic bacteriuria: urin culture msu, antisocial behavior: police housing}
ASD: {atrial septal defect: echo shunt sept cardi murmur secundum primum vsd pfo pda closure amplatzer, autism spectrum disorder: autis behavio speech developm adhd asperger sensory camhs ehcp ndis school learning intellectual meltdown}
ASPD: {antisocial personality disorder: "* forensic personalit", advanced sleep phase disorder: circadian melatonin}
AUD: alcohol use disorder
AUR: urinary retention
AVB: atrioventricular block
AVH: {hallucinations: voices auditory si hi psych mse delusion paranoi}
AVN: {avascular necrosis: hip femoral steroid scaphoid talus sickle necros, atrioventricular node: ablat pacemaker nodal block}
AWS: alcohol withdrawal
b12 def: vitamin B12 deficiency
BAV: {bileaflet aortic valve: bicuspid aortopathy coarct congenital, balloon aortic valvuloplasty: balloon valvuloplast}
BBB: {bundle branch block: ecg ekg qrs, blood-brain barrier: brain}
BOO: bladder outlet obstruction
BPD: {borderline personality: personalit dbt eupd harm dsh borderline, bronchopulmonary dysplasia: preterm prematur nicu rop, bipolar disorder: lithium mania manic, biparietal diameter: fetal efw femur}
BPE: {benign prostatic hyperplasia: prostat luts tamsulosin finasteride psa, basic periodontal examination: periodont gingiv}
BPH: benign prostatic hyperplasia
brady: bradycardia
BRBPR: bright red blood per rectum
BV: {bacterial vaginosis: vagin discharge metronidazole flagyl clue hvs thrush swab}
CA: {cancer: "* chemo metast", calcium: phos mg/dl magnes}
CAD: coronary artery disease
CAP: {community-acquired pneumonia: antibio ceftriax azithro infiltr cough lobe abx amoxi doxy clarithro benzylpen levoflox curb cxr consolid sputum crackle creps sepsis fever pneumon hypox rll lll rml lul rul, prostate cancer: psa gleason prostat, capsule: capsule}
CCF: {heart failure: "* furosemide frusemide edema oedema", carotid-cavernous fistula: cavernous proptosis chemosis}
CDI: {C. difficile infection: diarrh stool vancomycin fidaxomicin toxin colitis, clean dry and intact: incision dressing wound}
c diff: C. difficile infection
cdiff: C. difficile infection
CES: {cauda equina compression: saddle cauda back sciatic lumbar perianal}
CF: {cystic fibrosis: lung pancrea sweat pseudomonas cftr creon bronchiect trikafta kaftrio ivacaftor dornase f508 fev1 exacerb, counting fingers: acuity va pinhole}
CFS: {chronic fatigue syndrome: fatigue fibromyalg pacing myalgic, clinical frailty scale: frail rockwood score}
CHB: {complete heart block: pacemaker ppm pacing brady ecg ekg escape syncop, chronic hepatitis B: hbv hbsag hbeag tenofovir entecavir}
CHF: congestive heart failure
CHI: {closed head injury: head fall concuss loc gcs, community health index: number dob}
CIPN: {chemotherapy-induced peripheral neuropathy: "* chemo oxaliplatin paclitaxel", critical illness polyneuropathy: icu itu wean}
CKD: chronic kidney disease
CLD: {chronic liver disease: liver cirrho ascit varice alcohol etoh stigmata jaundice, chronic lung disease: preterm prematur nicu}
CLI: critical limb ischemia
CLL: chronic lymphocytic leukemia
CLTI: critical limb ischemia
CML: chronic myeloid leukemia
constip: constipation
COPD: chronic obstructive pulmonary disease
costo: costochondritis
CP: {chest pain: sob dyspnea breath palpit exert troponin cardiac angina ekg ecg denies dyspnoea soboe trop radiat pleuritic substernal retrosternal gtn nitro diaphor acs c/o, cerebral palsy: spastic developm baclofen quadripleg gmfcs dipleg hemipleg wheelchair epilep, chronic pancreatitis: pancrea creon}
CRF: {chronic renal failure: creat renal kidney dialys egfr ckd nephro urea anemia anaemia, chronic respiratory failure: hypercap ltot niv tracheost, cardiac risk factors: risk}
CRI: chronic renal insufficiency
CRS: {chronic sinusitis: sinus nasal polyp fess, cytokine release syndrome: tocilizumab icans cytokine}
CSA: {central sleep apnea: ahi apnea apnoea cheyne, childhood sexual abuse: abuse trauma ptsd}
CSU: {chronic urticaria: urticar hives omalizumab antihistamin, catheter specimen of urine: catheter urin culture}
CTS: carpal tunnel syndrome
CVA: {stroke: "* hemip infarct", costovertebral angle: tender flank}
CVI: {chronic venous insufficiency: venous varicos stasis compression, cortical visual impairment: visual vision}
DCM: {dilated cardiomyopathy: lvef ef echo cardi icd crt hfref lvsd, degenerative cervical myelopathy: myelopath cervical cord}
decub: {pressure ulcer: sacr stage ulcer wound heel coccy, decubitus position: lateral position film}
dehyd: dehydration
diarr: diarrhea
DIB: difficulty breathing
DIC: disseminated intravascular coagulation
DJD: degenerative joint disease
DKA: diabetic ketoacidosis
DLD: {dyslipidemia: statin lipid ldl htn atorvastatin, developmental language disorder: speech language}
DM: {diabetes mellitus: "* insulin metformin a1c hba1c glucose type htn", dermatomyositis: myositis heliotrope gottron mda5, myotonic dystrophy: myoton}
DM1: type 1 diabetes mellitus
DM2: type 2 diabetes mellitus
DMII: type 2 diabetes mellitus
DNS: {deviated nasal septum: nasal septo turbinate, dextrose saline: fluid ml}
DOE: dyspnea on exertion
DPN: {diabetic peripheral neuropathy: diabet neuropath monofilament gabapentin t2dm, dermatosis papulosa nigra: papul}
DT: {delirium tremens: alcohol etoh withdraw ciwa, diphtheria and tetanus vaccine: vaccin booster}
DVT: deep vein thrombosis
dyslip: dyslipidemia
ED: {erectile dysfunction: sildenafil viagra cialis tadalafil erect libido, "-": "* present seen arriv urgent attend", eating disorder: anorexi bulimi purging binge}
EDH: epidural hematoma
endo: {endometriosis: dysmenorr dyspareun laparoscop pelvic, endocrinology: thyroid diabet refer consult, endoscopy: egd ogd}
ESLD: {end-stage liver disease: "* cirrho meld ascit", end-stage lung disease: fev1 emphysema ipf}
ESRD: end-stage renal disease
FAI: {femoroacetabular impingement: hip cam pincer labral, free androgen index: shbg testosterone}
fe def: iron deficiency
FGM: {female genital mutilation: "* infibul safeguard", flash glucose monitoring: libre sensor hba1c}
FGR: fetal growth restriction
fibro: {fibromyalgia: pain duloxetine amitriptyline pregabalin fatigue cfs ibs, fibroscan: liver kpa}
FMF: {familial Mediterranean fever: colchicine mefv amyloid periodic serositis anakinra, fetal movements felt: fetal foetal gestat antenatal fundal sfh fhr fhh fh cephalic pregnan}
FN: {febrile neutropenia: neutropen chemo anc cefepime, finger to nose: cerebell dysmetria heel}
FND: {functional neurological disorder: functional dissociat hoover pnes nead nonepilep fibromyalg psycholog neuropsych pmh pmhx, focal neurological deficit: focal gcs perrl pearl alert orient cranial intact exam o/e}
FTD: {frontotemporal dementia: dementia frontotemp disinhibit semantic, formal thought disorder: mse thought delusion psychos}
FTT: {failure to thrive: infant baby centile percentile formula breastfe paediatric pediatric toddler, geriatric failure to thrive: adult elderly geriatr dementia frail snf hospice}
GAD: {generalized anxiety disorder: "* anxi depress", glutamic acid decarboxylase: antibod}
GBM: {glioblastoma: temozolomide craniot brain glioma idh mgmt, glomerular basement membrane: anti glomerul anca}
GBS: {Guillain-Barre: ivig areflex ascending guillain, group B streptococcus: pregnan labor labour swab intrapartum gestat}
GERD: gastroesophageal reflux disease
GIB: gastrointestinal bleeding
GOO: gastric outlet obstruction
GORD: gastroesophageal reflux disease
GPA: {granulomatosis with polyangiitis: anca vasculit pr3 rituximab, grade point average: school college}
HA: {headache: "* migrain nausea", hyaluronic acid: inject}
HAP: hospital-acquired pneumonia
HBV: hepatitis B
HCC: hepatocellular carcinoma
HCM: {hypertrophic cardiomyopathy: septal lvot echo hypertroph mavacamten, health care maintenance: colonoscop mammog vaccin screen pap}
HCV: hepatitis C
HE: {portosystemic encephalopathy: lactulose rifaximin asterixis ammonia, hard exudates: macul retin}
HF: heart failure
HFpEF: heart failure with preserved ejection fraction
HFrEF: heart failure with reduced ejection fraction
HG: {hyperemesis gravidarum: pregnan vomit ketones gestat, high grade: grade dysplas}
HH: {hiatal hernia: gerd gord reflux egd ogd esophag oesophag, hereditary hemochromatosis: ferritin venesect hfe, home health: home}
HHS: {hyperosmolar hyperglycemic state: glucose insulin osmol dka diabet t2dm hyperglyc, home health services: home}
HI: {homicidal ideation: suicid si psych homicid avh hallucinat, head injury: fall fell loc gcs concuss struck headstrike ctb}
HIT: {heparin-induced thrombocytopenia: heparin platelet argatroban pf4 fondaparinux, head impulse test: hints nystagmus vertigo}
HLD: hyperlipidemia
HOH: hard of hearing
HONK: hyperosmolar hyperglycemic state
HPL: hyperlipidemia
HS: {hidradenitis suppurativa: hidraden hurley axill boil abscess adalimumab humira lymecycline, hereditary spherocytosis: spherocyt splenect hemoly haemoly, heart sounds: s1 s2 murmur dual added ii cvs jvp o/e, bedtime: mg po prn tab tablet}
HSM: {hepatosplenomegaly: abd soft tender, holosystolic murmur: apex s1 rrr}
HSP: {Henoch-Schonlein purpura: purpur rash vasculit iga, hereditary spastic paraplegia: spastic}
htn: hypertension
HUS: {hemolytic uremic syndrome: "* schistocyt shiga eculizumab", head ultrasound: ivh pvl nicu preterm germinal}
hyperca: high calcium
hyperchol: hypercholesterolemia
hyperk: hyperkalemia
hyperlip: hyperlipidemia
hyperna: hypernatremia
hyperphos: hyperphosphatemia
hypoca: low calcium
hypok: hypokalemia
hypomag: hypomagnesemia
hypomg: hypomagnesemia
hypona: hyponatremia
hypophos: hypophosphatemia
hypotn: hypotension
IBD: inflammatory bowel disease
IBS: irritable bowel syndrome
ICH: intracerebral hemorrhage
ICM: {ischemic cardiomyopathy: lvef ef cad cabg hfref icd, implantable cardiac monitor: linq loop}
IE: {infective endocarditis: vegetat endocard duke bacteremia bacteraemia, infective exacerbation: copd asthma bronchiect}
IFG: impaired fasting glycemia
IGTN: ingrown toenail
IHD: {ischemic heart disease: "* angina stent cabg mi pci", intermittent hemodialysis: crrt cvvh cvvhd cvvhdf vascath ultrafilt}
ILD: interstitial lung disease
ILI: influenza-like illness
IMB: intermenstrual bleeding
incont: {urinary incontinence: "* urin bladder urge", fecal incontinence: fecal faec stool bowel}
IPF: {idiopathic pulmonary fibrosis: "* nintedanib pirfenidone", immature platelet fraction: immature mpv}
ITP: immune thrombocytopenic purpura
IVH: {intraventricular hemorrhage: ich sah evd thalam aneurysm, neonatal intraventricular hemorrhage: preterm prematur nicu neonat germinal, intravenous hydration: hydrat}
JVD: jugular venous distention
LAD: {lymphadenopathy: neck supple cervical axillar thyromeg inguinal supraclav mediastinal hilar node shotty palpable heent, left anterior descending artery: stent stenos coronar arter pci lcx rca lima cabg, left axis deviation: axis ecg ekg rbbb lafb qrs}
LAE: left atrial enlargement
LBBB: left bundle branch block
LBO: large bowel obstruction
LBP: low back pain
LBW: low birth weight
LGA: large for gestational age
LOA: {loss of appetite: appetite weight nausea lethargy, left occiput anterior: vertex cephalic labor labour, lysis of adhesions: adhesi laparo, leave of absence: leave}
LOC: {loss of consciousness: "* fall head", level of consciousness: alert altered decreased reduced, laxative of choice: laxative}
LVDD: {diastolic dysfunction: grade dysfunction hfpef, left ventricular diastolic diameter: cm mm}
LVF: {left heart failure: "* edema oedema furosemide frusemide", left ventricular function: good normal preserved, left visual field: hemianop quadrantanop}
LVH: left ventricular hypertrophy
LVSD: left ventricular dysfunction
MALS: median arcuate ligament syndrome
MCI: mild cognitive impairment
MDD: major depressive disorder
mets: {metastatic cancer: cancer carcinoma chemo oncolog primary palliat, metabolic equivalents: exercise treadmill bruce capacity stairs}
MG: {myasthenia gravis: pyridostigmine mestinon myasthen thymect achr ptosis, magnesium: low phos replet}
MI: myocardial infarction
MND: {motor neurone disease: "* riluzole bulbar fascicul als", major neurocognitive disorder: neurocognit alzheim donepezil memantine}
MOH: {medication overuse headache: headache migrain triptan, major obstetric hemorrhage: postpartum pph ebl}
MR: {mitral regurgitation: valv echo murmur ventric ejection mitral tte lvef ef tr ar mvp mitraclip pansystolic holosystolic trivial, magnetic resonance: imag scan contrast, modified release: tablet capsule, intellectual disability: intellectual retard developm}
MS: {multiple sclerosis: relaps demyelin neurolog optic interferon lesion flare plaque ocrelizumab natalizumab tysabri ocrevus fingolimod glatiramer copaxone tecfidera rrms spms ppms edss spastic baclofen neurogenic progressive, mitral stenosis: valv echo murmur rheumatic diastolic gradient mitral mva, morphine: mg prn dose, mental status: alert orient altered}
MSCC: spinal cord compression
MVA: {motor vehicle accident: "* driver passenger", mitral valve area: cm2 mitral planimet pht}
MVP: mitral valve prolapse
NAS: {neonatal abstinence syndrome: neonat finnegan infant nicu, no added salt: diet salt}
NASH: nonalcoholic steatohepatitis
NEAD: psychogenic nonepileptic seizure
NEC: {necrotizing enterocolitis: preterm nicu neonat pneumatosis, neuroendocrine carcinoma: neuroendo ki67}
NIDDM: non-insulin-dependent diabetes mellitus
NNJ: newborn jaundice
NPH: {normal pressure hydrocephalus: hydroceph shunt gait ventriculomeg incontinen dementia cognit lumbar evans, isophane insulin: insulin unit glucose lispro humulin novolin}
NSCLC: non-small cell lung cancer
NSTEMI: non-ST elevation myocardial infarction
NTG: nitroglycerin
n/v: nausea and vomiting
n/v/d: nausea / vomiting / diarrhea
NVP: {nausea and vomiting of pregnancy: pregnan gestat trimester, nevirapine: hiv}
OA: osteoarthritis
OCD: {obsessive-compulsive disorder: "* anxi depress", osteochondritis dissecans: knee condyle talus}
OE: {otitis externa: canal otomize ciprodex sofradex tragus tragal swimmer, on examination: temp bp hr chest abdo}
OH: {orthostatic hypotension: orthostat postural midodrine fludrocortisone, occupational health: work employer, oral hygiene: plaque brush}
OHS: {obesity hypoventilation syndrome: osa obes bipap niv hypercap, open heart surgery: sternot cabg}
OHT: {ocular hypertension: iop glaucoma latanoprost, orthotopic heart transplant: transplant tacrolimus}
OIC: opioid-induced constipation
OM: {otitis media: ear tympan amoxi ears tm tms otalgia earache otoscop bulging grommet urti uri, osteomyelitis: bone foot ulcer toe metatars calcane debrid amputat vertebral, obtuse marginal artery: lcx rca svg circumflex, every morning: mane}
OME: {otitis media with effusion: "* ear ears grommet", oral morphine equivalent: opioid opiate morphine oxycodone}
OOHCA: cardiac arrest
OSA: obstructive sleep apnea
PAC: {premature atrial contraction: "* ecg ekg holter sinus pvcs ectop", pulmonary artery catheter: swan wedge, implanted port: port accessed chemo, pressure area care: reposition turns mattress}
PAD: peripheral arterial disease
PAF: paroxysmal atrial fibrillation
PAH: pulmonary arterial hypertension
palps: palpitations
PCB: {postcoital bleeding: imb smear cervi coital speculum}
PCM: {protein-energy malnutrition: malnutri nutrition dietit albumin bmi, paracetamol: qds prn 1g ibuprofen analges}
PCN: penicillin
PCOS: polycystic ovary syndrome
PD: {Parkinson disease: tremor levodopa sinemet rigid parkinson madopar careldopa beneldopa carbidopa bradykin dyskines rasagiline ropinirole rotigotine freezing dbs, peritoneal dialysis: dialys catheter esrd esrf eskd capd peritonitis, personality disorder: personalit borderline antisocial eupd dbt, progressive disease: recist restaging chemo metast}
PDA: {persistent ductus arteriosus: ductus preterm neonat nicu ligat asd vsd, posterior descending artery: rca svg lad coronar, pathological demand avoidance: autis avoidance}
PE: {pulmonary embolism: dvt embol anticoag heparin warfarin coumadin apixaban enoxaparin dimer cta angiogra thromb pleuritic dyspnea ctpa wells perc v/q vte rivaroxaban xarelto eliquis edoxaban dabigatran doac noac lmwh clexane dalteparin tinzaparin lovenox provoked unprovoked saddle segmental subsegmental submassive dyspnoea hemoptysis haemoptysis, physical examination: vital heent unremark exam, pressure equalization: tube ear, premature ejaculation: ejacul dapoxetine, preeclampsia: eclamp preeclamp proteinuria}
PHN: {postherpetic neuralgia: zoster shingles neuralg gabapentin pregabalin, public health nurse: nurse}
PHTN: {pulmonary hypertension: "* rvsp pasp echo pulmonary", portal hypertension: cirrho varice ascit portal splenomeg}
PID: {pelvic inflammatory disease: "* pelvic chlamyd", prolapsed intervertebral disc: disc sciatic lumbar l4 l5 radicul, primary immunodeficiency: immunodef ivig}
PIH: {gestational hypertension: pregnan gestat bp labetalol, postinflammatory hyperpigmentation: acne pigment hyperpigment}
PMR: {polymyalgia rheumatica: "* predniso steroid esr gca", physical medicine and rehabilitation: physiatr rehab}
PMS: {premenstrual syndrome: "* menstr period", pulse motor and sensation: distal extremit splint intact}
PNA: pneumonia
PND: {paroxysmal nocturnal dyspnea: orthopnea edema chest palpit dyspnea orthopnoea oedema dyspnoea sob soboe pillow ankle chf ccf, postnasal drip: nasal sinus throat rhin, postnatal depression: postnatal postpartum epds edinburgh baby mood sertraline breastfe}
POTS: postural orthostatic tachycardia syndrome
PPH: {postpartum hemorrhage: "* deliver ebl", primary pulmonary hypertension: pulmonary bosentan epoprostenol}
PRB: rectal bleeding
pre-dm: prediabetes
predm: prediabetes
presyn: presyncope
PSP: {progressive supranuclear palsy: gaze parkinson supranuc, primary spontaneous pneumothorax: pneumothor drain pleur}
psychoed: psychoeducation
PTL: preterm labor
PTSD: post-traumatic stress disorder
PTX: pneumothorax
PUD: peptic ulcer disease
PVC: premature ventricular contraction
PVCs: premature ventricular contraction
PVD: {peripheral vascular disease: "* claudic", posterior vitreous detachment: retin eye floater}
RA: {rheumatoid arthritis: methotrex joint arthri rheum plaquenil prednisone prednisolone mtx hydroxychloroquine sulfasalazine leflunomide dmard seropos seroneg ccp synovitis etanercept adalimumab humira tocilizumab das28 flare, room air: sat spo2 o2 sats satting saturat sao2 rr, right atrium: echo ventric pressure}
RBBB: right bundle branch block
RCC: {renal cell carcinoma: "* nephrect renal kidney", red cell count: mcv mch hct, Rathke cleft cyst: pituitar sella rathke}
RFM: decreased fetal movement
RHD: {rheumatic heart disease: rheumatic mitral valv benzathine bicillin arf, right hand dominant: hand wrist finger shoulder}
RHF: right-sided heart failure
RLS: {restless legs: "* ropinirole pramipexole", right-to-left shunt: bubble pfo}
ROP: {retinopathy of prematurity: retin zone prematur preterm nicu ophthal laser bevacizumab bpd eye eyes, right occiput posterior: labor labour station cervix vertex cephalic forceps ventouse position}
RVH: {right ventricular hypertrophy: "* ecg ekg echo", renovascular hypertension: renovasc renin fibromuscular}
SAH: subarachnoid hemorrhage
SBP: {spontaneous bacterial peritonitis: ascit paracent cirrho periton tap prophyl ppx sepsis, "-": mmhg hypotens bp goal target systolic pressor}
SBO: small bowel obstruction
SCD: {sickle cell disease: sickle hbss hydroxyurea hydroxycarbamide voc, sudden cardiac death: sudden icd, sequential compression device: prophyla ppx dvt}
SCH: {subconjunctival hemorrhage: eye conjunctiv, subclinical hypothyroidism: tsh, subchorionic hematoma: pregnan gestat}
schiz: schizophrenia
SCID: {severe combined immunodeficiency: "* immun transplant", structured clinical interview: dsm interview}
SDH: subdural hematoma
SGA: {small for gestational age: gestat birth fetal centile infant, supraglottic airway: airway}
SI: {suicidal ideation: hi depress psych mood homicid suicid dsh harm intent passive overdose avh phq, sacroiliac: joint}
SK: {seborrheic keratosis: stuck waxy cryo sebor nevi lentig}
SLE: {systemic lupus erythematosus: "* lupus hydroxychloroquine", slit lamp examination: slit cornea conjunctiv}
sob: shortness of breath
SSI: {surgical site infection: wound incision purulen, sliding scale insulin: insulin glucose lantus glargine diabet, supplemental security income: income disabil}
SSS: {sinus node dysfunction: pacemaker ppm brady pause}
STD: {sexually transmitted disease: "* sexual chlamyd gonorr", ST depression: ecg ekg twi ste troponin v2 v3 v4 v5 v6 avf avl}
STEMI: ST elevation myocardial infarction
STI: {sexually transmitted infection: "* sexual chlamyd gonorr condom swab partner discharge screen", soft tissue injury: sprain ankle wrist knee shoulder elbow fractur xray xr bony rice fell fall twist physio bruis}
SUD: substance use disorder
SVE: {premature atrial contraction: holter ectop ecg, sterile vaginal examination: cervi station effac}
SVT: {supraventricular tachycardia: "* adenosine palpit ablation", superficial vein thrombosis: saphen thrombophleb phlebitis varicos gsv dvt duplex uss calf}
sz: {seizure: "* epilep keppra levetiracetam", schizophrenia: clozapine psychos antipsych}
T1DM: type 1 diabetes mellitus
T2DM: type 2 diabetes mellitus
TB: tuberculosis
TBI: {traumatic brain injury: "* head", total body irradiation: transplant}
TGN: tic douloureux
TIA: transient ischemic attack
TMD: temporomandibular joint disorder
TOA: tubo-ovarian abscess
TOF: {Fallot tetralogy: fallot rvot vsd pulmonary, tracheoesophageal fistula: atresia esophag oesophag, train of four: twitch rocuronium}
TR: {tricuspid regurgitation: valv echo murmur ventric tricuspid tte rvsp pasp lvef ef mr trivial}
TTP: {thrombotic thrombocytopenic purpura: adamts schistocyt plasmapher plex caplacizumab, tenderness to palpation: abd soft palpat rebound guarding exam}
UC: {ulcerative colitis: colon colit mesalamine diarrhea flare mesalazine diarrhoea pentasa asacol octasa salofalk ibd crohn colectomy proctitis pancolitis calprotectin infliximab vedolizumab azathioprine psc, urothelial carcinoma: urothel turbt bcg cystoscop, urgent care: urgent, uterine contractions: contraction toco fhr, universal credit: credit benefit}
UI: {urinary incontinence: urin bladder urge pads continen}
URI: upper respiratory infection
URTI: upper respiratory infection
uti: urinary tract infection
UTIs: urinary tract infection
UUI: urge urinary incontinence
VEB: premature ventricular contraction
VF: {ventricular fibrillation: arrest shock defib cpr vt rosc icd ohca amiodarone, visual field: eye eyes glaucoma humphrey iop acuity}
vit d def: vitamin D deficiency
VOC: {sickle cell crisis: sickle scd hbss}
VPB: premature ventricular contraction
VSD: ventricular septal defect
VT: {ventricular tachycardia: "* icd amiodarone sustained", tidal volume: peep fio2 ml/kg}
VVC: vulvovaginal candidiasis
VVS: {vasovagal syncope: syncop faint tilt}

Advair: fluticasone / salmeterol
Aggrenox: aspirin / dipyridamole
Augmentin: amoxicillin / clavulanic acid
Bactrim: sulfamethoxazole / trimethoprim
Bactrim DS: sulfamethoxazole / trimethoprim
Adderall: amphetamine / dextroamphetamine
Cetacaine: benzocaine / tetracaine
Maxitrol: dexamethasone / neomycin
Neosporin: neomycin / bacitracin
TobraDex: tobramycin / dexamethasone
co-amoxiclav: amoxicillin / clavulanic acid
Combivent: ipratropium / albuterol
Darvocet: propoxyphene / acetaminophen
DuoNeb: ipratropium / albuterol
Dyazide: hydrochlorothiazide / triamterene
Entresto: sacubitril / valsartan
Hyzaar: losartan / hydrochlorothiazide
Lorcet: hydrocodone / acetaminophen
Lortab: hydrocodone / acetaminophen
Lotrel: amlodipine / benazepril
Maxzide: hydrochlorothiazide / triamterene
Norco: hydrocodone / acetaminophen
Percocet: oxycodone / acetaminophen
Septra: sulfamethoxazole / trimethoprim
Sinemet: levodopa / carbidopa
Suboxone: buprenorphine / naloxone
Symbicort: budesonide / formoterol
TMP-SMX: sulfamethoxazole / trimethoprim
Tylox: oxycodone / acetaminophen
Unasyn: ampicillin / sulbactam
Vicodin: hydrocodone / acetaminophen
Vytorin: ezetimibe / simvastatin
Zosyn: piperacillin / tazobactam
