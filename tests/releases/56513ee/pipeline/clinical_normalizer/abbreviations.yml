# Short forms that notes use without defining them (model-labelled), and brands that stand for
# several drugs. A short form in capitals matches only in capitals; any other in any letter case.
#
#   SHORT: meaning
#   SHORT: {meaning: word starts that point to it, other meaning: word starts}
#
# Of several meanings, the one with most of its word starts near the mention is taken. A "*"
# marks the meaning to take when none is near; without one, the mention then gets no code.
AAA: abdominal aortic aneurysm
ACS: acute coronary syndrome
ADHD: attention deficit hyperactivity disorder
afib: atrial fibrillation
a-fib: atrial fibrillation
a fib: atrial fibrillation
AF: {atrial fibrillation: "* warfarin coumadin anticoag rate rhythm parox", amniotic fluid: fetal amnio gestat}
AKI: acute kidney injury
ALL: {acute lymphoblastic leukemia: leuk chemo marrow blast remission relapse induction}
ALS: amyotrophic lateral sclerosis
AMI: acute myocardial infarction
AML: acute myeloid leukemia
AMS: altered mental status
AR: {aortic regurgitation: valv echo murmur aort}
ARDS: acute respiratory distress syndrome
ARF: {acute renal failure: creat renal kidney dialys, acute respiratory failure: intubat ventilat hypox}
AS: {aortic stenosis: valv echo murmur aort gradient, ankylosing spondylitis: hla sacroil spondyl}
ASD: {atrial septal defect: echo shunt sept cardi murmur, autism spectrum disorder: autis behavio speech developm}
BPH: benign prostatic hyperplasia
BRBPR: bright red blood per rectum
CA: {cancer: "* chemo metast", calcium: phos mg/dl magnes}
CAD: coronary artery disease
CAP: {community-acquired pneumonia: antibio ceftriax azithro infiltr cough lobe}
CF: {cystic fibrosis: lung pancrea sweat pseudomonas}
CHF: congestive heart failure
CKD: chronic kidney disease
CLL: chronic lymphocytic leukemia
CML: chronic myeloid leukemia
COPD: chronic obstructive pulmonary disease
CP: {chest pain: sob dyspnea breath palpit exert troponin cardiac angina ekg ecg denies, cerebral palsy: spastic developm baclofen quadripleg}
CRF: {chronic renal failure: creat renal kidney dialys}
CRI: chronic renal insufficiency
CTS: carpal tunnel syndrome
CVA: {stroke: "* hemip infarct", costovertebral angle: tender flank}
DIC: disseminated intravascular coagulation
DJD: degenerative joint disease
DKA: diabetic ketoacidosis
DM: diabetes mellitus
DM1: type 1 diabetes mellitus
DM2: type 2 diabetes mellitus
DMII: type 2 diabetes mellitus
DOE: dyspnea on exertion
DVT: deep vein thrombosis
ED: {erectile dysfunction: sildenafil viagra cialis tadalafil erect libido, emergency department: "* present seen arriv"}
ESRD: end-stage renal disease
GAD: {generalized anxiety disorder: "* anxi depress", glutamic acid decarboxylase: antibod}
GERD: gastroesophageal reflux disease
GORD: gastroesophageal reflux disease
GIB: gastrointestinal bleeding
HA: {headache: "* migrain nausea", hyaluronic acid: inject}
HCC: hepatocellular carcinoma
HCV: hepatitis C
HBV: hepatitis B
HF: heart failure
HFpEF: heart failure with preserved ejection fraction
HFrEF: heart failure with reduced ejection fraction
HI: {homicidal ideation: suicid si psych}
HLD: hyperlipidemia
HSM: {hepatosplenomegaly: abd soft tender, holosystolic murmur: apex s1 rrr}
htn: hypertension
IBD: inflammatory bowel disease
IBS: irritable bowel syndrome
ICH: intracerebral hemorrhage
ILD: interstitial lung disease
ITP: immune thrombocytopenic purpura
JVD: jugular venous distention
LAD: {lymphadenopathy: neck supple cervical axillar thyromeg, left anterior descending artery: stent stenos coronar arter}
LBBB: left bundle branch block
LBP: low back pain
LOC: {loss of consciousness: "* fall head", level of consciousness: alert}
LVH: left ventricular hypertrophy
MDD: major depressive disorder
MI: myocardial infarction
MR: {mitral regurgitation: valv echo murmur ventric ejection, magnetic resonance: imag scan contrast}
MS: {multiple sclerosis: relaps demyelin neurolog optic interferon lesion flare plaque ocrelizumab, mitral stenosis: valv echo murmur rheumatic diastolic gradient, morphine: mg prn dose, mental status: alert orient}
MVP: mitral valve prolapse
n/v: nausea and vomiting
n/v/d: nausea / vomiting / diarrhea
NASH: nonalcoholic steatohepatitis
NIDDM: non-insulin-dependent diabetes mellitus
NSCLC: non-small cell lung cancer
NSTEMI: non-ST elevation myocardial infarction
NTG: nitroglycerin
OA: osteoarthritis
OCD: {obsessive-compulsive disorder: "* anxi depress", osteochondritis dissecans: knee condyle talus}
OM: {otitis media: ear tympan amoxi, osteomyelitis: bone foot ulcer}
OSA: obstructive sleep apnea
PAD: peripheral arterial disease
PAF: paroxysmal atrial fibrillation
PCN: penicillin
PCOS: polycystic ovary syndrome
PD: {Parkinson disease: tremor levodopa sinemet rigid, peritoneal dialysis: dialys catheter}
PE: {pulmonary embolism: dvt embol anticoag heparin warfarin coumadin apixaban enoxaparin dimer cta angiogra thromb pleuritic dyspnea, physical examination: vital heent unremark exam, pressure equalization: tube ear}
PID: pelvic inflammatory disease
PNA: pneumonia
PND: {paroxysmal nocturnal dyspnea: orthopnea edema chest palpit dyspnea, postnasal drip: nasal sinus throat rhin}
PTSD: post-traumatic stress disorder
PTX: pneumothorax
PUD: peptic ulcer disease
PVC: premature ventricular contraction
PVCs: premature ventricular contraction
PVD: {peripheral vascular disease: "* claudic", posterior vitreous detachment: retin eye floater}
RA: {rheumatoid arthritis: methotrex joint arthri rheum plaquenil prednisone, room air: sat spo2 o2, right atrium: echo ventric pressure}
RBBB: right bundle branch block
SAH: subarachnoid hemorrhage
SBO: small bowel obstruction
SDH: subdural hematoma
SI: {suicidal ideation: hi depress psych mood homicid, sacroiliac: joint}
SLE: systemic lupus erythematosus
sob: shortness of breath
STEMI: ST elevation myocardial infarction
SVT: supraventricular tachycardia
T1DM: type 1 diabetes mellitus
T2DM: type 2 diabetes mellitus
TB: tuberculosis
TBI: {traumatic brain injury: "* head", total body irradiation: transplant}
TIA: transient ischemic attack
TR: {tricuspid regurgitation: valv echo murmur ventric}
UC: {ulcerative colitis: colon colit mesalamine diarrhea flare}
URI: upper respiratory infection
URTI: upper respiratory infection
uti: urinary tract infection
UTIs: urinary tract infection
VF: {ventricular fibrillation: arrest shock defib cpr, visual field: eye}
VSD: ventricular septal defect
VT: ventricular tachycardia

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
